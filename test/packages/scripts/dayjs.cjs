const dayjs = require('dayjs');
require('dayjs/locale/fr');
for (const plugin of ['utc', 'relativeTime', 'customParseFormat', 'duration'])
  dayjs.extend(require(`dayjs/plugin/${plugin}`));

const leap = dayjs('2024-02-29T13:45:10Z');
console.log(
  leap.format('dddd D MMMM YYYY, h:mm A'),
  leap.add(1, 'year').toISOString(),
  leap.endOf('week').toDate(),
);
console.log(
  leap.locale('fr').format('dddd D MMMM'),
  leap.from(dayjs('2020-01-01')),
  leap.utcOffset(330).format(),
);
console.log(
  dayjs('31/12/1999', 'DD/MM/YYYY').diff(leap, 'month'),
  dayjs('never').isValid(),
  dayjs.duration(93_784_000).toISOString(),
);

let weekends = 0;
for (let day = leap.startOf('year'); day.year() === 2024; day = day.add(1, 'day'))
  if (day.day() % 6 === 0) weekends++;
console.log(weekends);
