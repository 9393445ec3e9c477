const assert = require("node:assert/strict");
const { readDuration } = require("../../src/format/duration");
const { isClockUnset, readMoment } = require("../../src/format/moment");
const { readTimeOfDay } = require("../../src/format/time-of-day");

describe("reading durations and times", () => {
  it("reads a duration as people and programs write it", () => {
    // prettier-ignore
    for (const [payload, seconds, unit] of [
      [90, 90], [90000, 90, "ms"], ["1.5", 90, "min"], [2, 7200, "Hours"], [90, 90, "W"], ["90 s", 90, "ms"], ["5:00", 300, "ms"], [Buffer.from("5"), 300, "minutes"],
      ["PT5M", 300], ["P1DT2H", 93600], ["-PT1,5S", -1.5], ["P0Y0M0DT0H5M0S", 300], ["P1W", 604800],
      ["90 sec", 90], ["5 minutes", 300], ["5 Min.", 300], ["5m", 300], ["1,5 h", 5400], ["1h30", 5400], ["1m30", 90], ["-1h30m", -5400], ["2h45m10.5s", 9910.5],
      ["1 hour and 30 minutes", 5400], ["2 days, 3 hrs", 183600], ["1小时30分钟", 5400], ["1:30 h", 5400], ["1:30 min", 90], ["100:00", 6000], ["0:00:01.5", 1.5],
      ["-1 day, 23:59:55", -5], ["-2 days, 23:00:00", -90000], ["-1 days +23:59:55", -5], ["1 day, 0:00:05", 86405], ["3 days,  4:05", 273900], ["-1.00:00:05", -86405], ["-0:05", -5],
    ]) assert.equal(readDuration(payload, unit), seconds, String(payload));
  });

  it("reads no duration in anything else", () => {
    // prettier-ignore
    for (const payload of ["", "P", "PT", "P1M", "P1Y", "5 W", "5 months", "30m 1h", "1s30", "1h30x", "5 5", "1:75", "7:30 pm", "stop", "2026-12-21", NaN, Infinity, null, true, [5], new Date()])
      assert.equal(readDuration(payload), undefined, String(payload));
  });

  it("reads a moment, and takes one with no offset in the given zone", () => {
    const read = (payload) => readMoment(payload, "Europe/Berlin");
    // prettier-ignore
    for (const payload of [
      "2026-12-21T06:30Z", "2026-12-21T07:30:00+0100", "2026-12-21 07:30:00 +01", "2026-12-21T01:00:00.000-05:30", "20261221T063000Z", "2026-12-21 06:30:00 UTC",
      "2026-12-21T07:30+01:00[Europe/Berlin]", "2026-12-21T07:30", "2026/12/21 7:30:00", "Mon, 21 Dec 2026 06:30:00 GMT", "21 Dec 2026 08:30 +0200",
      "Mon Dec 21 2026 15:30:00 GMT+0900 (Japan Standard Time)", "Mon Dec 21 06:30:00 UTC 2026", new Date(Date.UTC(2026, 11, 21, 6, 30)),
    ]) assert.equal(read(payload), Date.UTC(2026, 11, 21, 6, 30), String(payload));
    // prettier-ignore
    for (const [wall, utc] of [
      ["2026-07-01", "2026-06-30T22:00Z"], ["2026-03-29T02:30", "2026-03-29T01:30Z"], ["2026-03-29T03:30", "2026-03-29T01:30Z"],
      ["2026-10-25T02:30", "2026-10-25T00:30Z"], ["2026-10-25T03:30", "2026-10-25T02:30Z"],
    ]) assert.equal(read(wall), Date.parse(utc), wall);
    // prettier-ignore
    for (const payload of [1797834600, "20261221", "07:30", "2026-02-30T10:00Z", "2026-13-01", "2026-12-21T25:00", "2026-12-21T07:61", "21 Foo 2026 07:30", "21 Dec 2026 07:30 BST", new Date(NaN)])
      assert.equal(read(payload), undefined, String(payload));
  });

  it("reads a time of day rightly, or refuses it", () => {
    const read = (payload) => readTimeOfDay(payload, "Asia/Tokyo");
    // prettier-ignore
    for (const payload of [
      "7:30 p. m.", "7:30\u202fPM", "7.30pm", "19h30", "19 h 30", "19:30 Uhr", "21.12.2026, 19:30:00", "12/21/2026, 7:30:00 PM",
      "20261221193000", 20261221193000, "202612211930", "2026-12-21T11:30:00+0100", "Mon, 21 Dec 2026 10:30:00 GMT", "2000-01-01T19:30",
    ]) assert.deepEqual(read(payload), [19, 30, 0], String(payload));
    // prettier-ignore
    for (const payload of ["261221193000", "20261221193000123", "20261221", "2026-12-21", "20260230193000", 639334782000000000, 0xffffffff, "01.01.1970 01:00", 0, -1])
      assert.throws(() => read(payload), /time/, String(payload));
    for (const payload of [
      new Date(0),
      "1970-01-01T00:05:00Z",
      "Thu, 01 Jan 1970 00:00:09 GMT",
      "0001-01-01T00:00:00",
    ])
      assert.throws(() => read(payload), /is not set/, String(payload));
  });

  it("takes a system clock in 1970 or 2000 as unset", () => {
    const unset = [1970, 2000, 2026].map((year) => isClockUnset(Date.UTC(year, 0, 2)));
    assert.deepEqual(unset, [true, true, false]);
  });
});
