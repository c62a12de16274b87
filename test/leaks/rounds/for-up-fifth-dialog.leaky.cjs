const EventEmitter = require('eventemitter3');

const keyboard = new EventEmitter();

class Dialog {
  constructor() {
    this.fields = new Array(80).fill('');
    this.onEscape = () => this.dismiss();
    keyboard.on('escape', this.onEscape); // LEAK
  }
  submit() { this.fields.fill('sent'); }
  dismiss() { keyboard.off('escape', this.onEscape); }
}

for (let i = 0; i < 12; i++) {
  const dialog = new Dialog();
  if (i % 5 === 0) dialog.submit();
  else dialog.dismiss();
  gc();
}
