export const INVALID_DATE = 'Invalid Date';

// The host's own `toString` would show its time zone, so these rearrange `toUTCString`.

export function dateText(time: number): string {
  const [weekday, day, month, year] = new Date(time).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${year}`;
}

export function timeText(time: number): string {
  return `${new Date(time).toUTCString().split(' ')[4]} GMT+0000 (Coordinated Universal Time)`;
}

export function fullText(time: number): string {
  return `${dateText(time)} ${timeText(time)}`;
}
