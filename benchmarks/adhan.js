// Answers one JSON request per line with adhan-js, for benchmarks/rivals.py.
const adhan = require("adhan");
const readline = require("node:readline");

function times({ places, year, method, madhab, with_night }) {
  const parameters = adhan.CalculationMethod[method]();
  parameters.madhab = madhab === "hanafi" ? adhan.Madhab.Hanafi : adhan.Madhab.Shafi;
  const rows = [];
  for (const [latitude, longitude] of places) {
    const coordinates = new adhan.Coordinates(latitude, longitude);
    for (let day = 1; day <= 365; day++) {
      const t = new adhan.PrayerTimes(coordinates, new Date(year, 0, day), parameters);
      const [fajr, sunrise] = [+t.fajr, +t.sunrise];
      if (!with_night) {
        rows.push([fajr, sunrise, +t.dhuhr, +t.asr, +t.maghrib, +t.isha]);
        continue;
      }
      const night = new adhan.SunnahTimes(t); // for which it works out the next day too
      rows.push([
        fajr, sunrise, +t.dhuhr, +t.asr, +t.maghrib, +t.isha, +t.sunset,
        +night.middleOfTheNight, +night.lastThirdOfTheNight,
        fajr - 600000, sunrise + (sunrise - fajr) / 3, // Imsak and Duha
      ]);
    }
  }
  return rows;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  const [started, used] = [process.hrtime.bigint(), process.cpuUsage()];
  const rows = times(request);
  const { user, system } = process.cpuUsage(used);
  // Processor time counts Node's background threads, and the clock counts waiting: take the less.
  const seconds = Math.min(Number(process.hrtime.bigint() - started) / 1e9, (user + system) / 1e6);
  console.log(JSON.stringify({ seconds, rows: request.with_rows ? rows : [] }));
});
