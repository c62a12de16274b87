import { refuseMembers } from './refusals';

/** Output is never a terminal, wherever the run is shown. */
const tty = { isatty: () => false };
refuseMembers(tty, 'tty', ['ReadStream', 'WriteStream']);

export default tty;
