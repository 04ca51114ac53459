/* The floor of MMS and 104: sends back what it reads, on loopback, with a thread for each connection. Prints its port. */
#include "wire.h"

#include <netinet/tcp.h>

static void *serve(void *argument) {
    int connection = (intptr_t) argument, on = 1;
    char octets[LONGEST_FRAME];
    setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    ssize_t length;
    while ((length = read(connection, octets, sizeof octets)) > 0
            && send(connection, octets, length, MSG_NOSIGNAL) == length) {}
    close(connection);
    return NULL;
}

int main(void) {
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    require(bind(listener, (struct sockaddr *) &address, size) == 0 && listen(listener, 16) == 0, "listen");
    require(getsockname(listener, (struct sockaddr *) &address, &size) == 0, "port");
    end_with_input();
    say(ntohs(address.sin_port));
    for (;;) {
        pthread_t thread;
        intptr_t connection = accept(listener, NULL, NULL);
        require(connection >= 0 && pthread_create(&thread, NULL, serve, (void *) connection) == 0, "accept");
        pthread_detach(thread);
    }
}
