// On Felix's pages one click stops or uninstalls what may be protecting a feeder.
document.addEventListener('click', event => {
  const action = event.target.closest('#plugin_table ul.icons li');
  const name = action?.closest('tr').cells[1].innerText.trim().split('\n')[0];
  if (action && !action.querySelector('.ui-icon-wrench') && !confirm(`${action.title}: ${name}?\nThis is not hitless.`)) {
    event.stopPropagation();
  }
}, true);
