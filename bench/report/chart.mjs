import { figure } from './table.mjs';

const WIDTH = 760;
const LEFT = 200;
const LONGEST = 440;
const TOP = 72;
const ROW = 26;

/** A bar chart on a card of its own colour, so that it reads the same on light and dark pages. */
export function barChart({ title, unit, results }) {
  // On a full scale the slowest would flatten all the others, so bars beyond this one are cut.
  const limit = Math.min(results.at(-1).best, results[Math.floor(results.length / 2)].best * 3);
  const notes = [
    'Shorter is faster.',
    results.some(({ validates }) => !validates) && 'Pale bars do not validate.',
    results.at(-1).best > limit && 'Broken bars are cut short.',
  ];
  const height = TOP + results.length * ROW + 12;
  const bars = results.flatMap(({ label, best, role, validates }, index) => {
    const y = TOP + index * ROW;
    const length = Math.round((Math.min(best, limit) / limit) * LONGEST);
    const isOurs = role === 'remold';
    const weight = isOurs ? 700 : 400;
    const fill = isOurs ? '#0969da' : validates ? '#6e7781' : '#c4ccd4';
    return [
      `<text x="${LEFT - 10}" y="${y + 13}" text-anchor="end" font-weight="${weight}">${label}</text>`,
      `<rect x="${LEFT}" y="${y}" width="${length}" height="17" rx="2" fill="${fill}"/>`,
      ...(best > limit
        ? [`<path d="M${LEFT + length - 24} ${y + 20}l8 -23" stroke="#fff" stroke-width="5"/>`]
        : []),
      `<text x="${LEFT + length + 8}" y="${y + 13}" font-weight="${weight}">${figure(best)} ${unit}</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="#fff" stroke="#d0d7de"/>`,
    `<text x="20" y="30" font-size="16" font-weight="700">${title}</text>`,
    `<text x="20" y="51" fill="#57606a">${notes.filter(Boolean).join(' ')}</text>`,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
