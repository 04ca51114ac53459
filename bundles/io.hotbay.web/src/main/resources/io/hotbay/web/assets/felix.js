// What Hotbay adds to Felix's pages.

document.addEventListener('click', event => {
  // One click would stop or uninstall what may be protecting a feeder.
  const action = event.target.closest('#plugin_table ul.icons li');
  const name = action?.closest('tr').cells[1].innerText.trim().split('\n')[0];
  if (action && !action.querySelector('.ui-icon-wrench') && !confirm(`${action.title}: ${name}?\nThis is not hitless.`)) {
    event.stopPropagation();
  }
  // The component page's own handler throws.
  if (event.target.closest('#scr .reloadButton')) {
    event.stopPropagation();
    location.reload();
  }
}, true);

// A value whose box is not ticked would be dropped on saving, without a word.
document.addEventListener('input', ({target}) => {
  const box = target.closest('#editorForm tr')?.querySelector('input.optionality');
  if (box && box !== target) {
    box.checked = true;
  }
});
