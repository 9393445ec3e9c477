const assert = require("node:assert/strict");
const { Device, parseWiring } = require("../../src");
const { decodeFile } = require("../../src/board/json");
const { chipOfVfdConf } = require("../../src/board/vfd-conf");

const conf = ({ chars = "0,4,3,2,1", dots = "6,5,4,3,2,1,0", type = "0,0,0,2" } = {}) =>
  `# Küche's box\nvfd_chars='${chars}'\nvfd_dot_bits='${dots}'\nvfd_display_type='${type}'\n`;
const TEXT = conf();
const SETTINGS = TEXT.replaceAll("'", "").split("\n").slice(1, 4);
const segsOf = (digit) => Object.values(digit).map(([[, seg]]) => seg);

describe("vfd.conf", () => {
  it("gives the chip, and a wiring on that chip's lines", () => {
    const { digits, indicators } = parseWiring(TEXT);
    assert.deepEqual(
      [0, 1, 2].map((chip) => chipOfVfdConf(conf({ type: `0,0,0,${chip}` }))),
      ["FD628", "FD620", "TM1618"],
    );
    assert.deepEqual(
      digits.map(({ a }) => a),
      [[[5, 1]], [[4, 1]], [[3, 1]], [[2, 1]]],
    );
    assert.deepEqual(segsOf(digits[0]), [1, 2, 3, 4, 5, 12, 13]);
    assert.deepEqual([indicators.get("alarm"), indicators.get("colon")], [[[1, 13]], [[1, 3]]]);
  });

  it("follows the display type and the common-anode flag", () => {
    const typed = (type) => parseWiring(conf({ type }));
    assert.deepEqual(segsOf(typed("7,0,0,0").digits[0]), [2, 5, 3, 1, 4, 6, 7]);
    assert.deepEqual(
      [...typed("6,0,0,0").indicators.keys()].join(),
      "bluetooth,lan,wlan,spdif,colon,hdmi,video",
    );
    assert.deepEqual([...typed("8,0,0,1").indicators], [["colon", [5, 4, 3, 2].map((grid) => [grid, 14])]]);
    const anode = typed("0,0,1,0");
    assert.deepEqual(anode.digits[0].b, [[2, 4]]);
    assert.deepEqual(
      anode.indicators.get("wlan"),
      [8, 1].map((seg) => [1, seg]),
    );
  });

  for (const [name, saved] of Object.entries({
    "a byte-order mark": `\ufeff${TEXT.replace(/.*\n/, "")}`,
    CRLF: TEXT.replaceAll("\n", "\r\n"),
    "UTF-16": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    "a legacy code page": Buffer.from(TEXT, "latin1"),
    "double quotes": TEXT.replaceAll("'", '"'),
    "curly quotes": TEXT.replace(/='(.*)'/g, "=‘$1’"),
    "no quotes": TEXT.replaceAll("'", ""),
    "comments after values": TEXT.replaceAll("'\n", "' # it's $(fine); vfd_chars='1'\n"),
    "export and spaces": TEXT.replace(/(vfd_\w+)=/g, "\texport $1 =\u00a0").replaceAll(",", " , "),
    hex: TEXT.replace(/\d/g, "0x0$&"),
    "earlier assignments": conf({ chars: "x", type: "0,0,0,3" }) + TEXT,
    "one line of a modprobe.d file": `options openvfd vfd_gpio_clk=0,1,0 ${SETTINGS.join(" ")}`,
    "a modprobe.d line for each, quoted": TEXT.replaceAll("vfd_", "options openvfd vfd_").replaceAll(
      "'",
      '"',
    ),
    "other modules' lines": `blacklist x\noptions y vfd_chars=1\noptions openvfd ${SETTINGS.join("\t")}`,
    "lines that carry on": `options openvfd \\\n  ${SETTINGS.join(" \\\n  ")}`,
    "a modprobe command": `sudo /sbin/modprobe openvfd ${SETTINGS.join(" ")}`,
    "an insmod command": `insmod ./openvfd.ko ${SETTINGS.join(" ")}`,
    "a kernel command line": SETTINGS.map((setting) => `openvfd.${setting}`).join(" "),
    "one bare line": TEXT.replace(/.*\n/, "").replaceAll("\n", " "),
    "a name and = inside quotes": `${TEXT}note='try vfd_chars=1'`,
    "a Markdown fence": `This works for me:\n\`\`\`sh\n${TEXT}\`\`\`\nGood luck!`,
  })) {
    it(`loads alike with ${name}`, () => {
      const text = typeof saved === "string" ? saved : decodeFile(saved);
      assert.deepEqual([chipOfVfdConf(text), parseWiring(text)], ["TM1618", parseWiring(TEXT)]);
    });
  }

  for (const [text, error] of [
    [conf({ type: "0,0,0,3" }), /line 4: controller 3 is an FD650, a two-wire chip/],
    [conf({ type: "0,0,0,0xFD" }), /line 4: .*SSD1306, an OLED/],
    ["vfd_display_type='0,0,0,0xFE'", /line 1: .*HD44780, an LCD/],
    [conf({ type: "0,0,0,9" }), /controller 9 is unknown/],
    [conf({ chars: "0,1,2" }), /line 2: vfd_chars needs 5 numbers.*has 3/],
    [conf({ chars: "0,1,2,3,7" }), /line 2: value 5 of vfd_chars .* 0 to 6.*"7"/],
    [conf({ chars: "0,1,2,3,3" }), /line 2: .*two digits the same/],
    [conf({ dots: "0,1,2,x,4,5,6" }), /line 3: value 4 of vfd_dot_bits .*"x"/],
    [conf({ type: "010,0,0,0" }), /line 4: value 1 .*"010"/],
    [TEXT.replace("1'", "1"), /line 2: .*one pair of quotes/],
    [TEXT.replace("vfd_chars", "#"), /has no vfd_chars line/],
    [`${TEXT}vfd_chars=$(echo 0,1,2,3,4)`, /line 5: .*nothing in the file is run/],
    [`${TEXT}other=\`date\``, /line 5: .*nothing in the file is run/],
    [`if true; then\n${TEXT}fi`, /line 1: "if true" is neither/],
    [TEXT.replace("vfd_dot_bits", "vfd_dot_bit"), /has no vfd_dot_bits line/],
    ["options openvfd vfd_chars=0,4,3,2,1 vfd_display_type=2,0,0,6", /line 1: controller 6 is an FD6551/],
    [TEXT + "#".repeat(70_000), /over 64 KB/],
  ]) {
    it(`refuses with ${error}`, () => assert.throws(() => parseWiring(text), error));
  }

  it("gives the digits alone where no icons are set", () => {
    const wiring = parseWiring(`options openvfd ${SETTINGS[0]} ${SETTINGS[2]}`);
    assert.deepEqual(wiring, { ...parseWiring(TEXT), indicators: new Map() });
  });

  for (const [name, text] of Object.entries({
    "a whole tree": `// SPDX-License-Identifier: MIT\n/dts-v1/;\n/ {\n};`,
    "a tree over 64 KB": `/dts-v1/;\n${"/ { };\n".repeat(20_000)}`,
    "a node": '&spi {\n\tdisplay@0 {\n\t\tcompatible = "titanmec,tm1628";\n\t};\n};',
    "a node on one line": 'openvfd { compatible = "open,vfd"; status = "okay"; };',
    "properties alone": "digit@0 {\n  segments = <1 3>, <1 1>;\n};",
    "properties with OpenVFD's names": "vfd_chars = /bits/ 8 <0 4 3 2 1>;",
  }))
    it(`names a device tree: ${name}`, () =>
      assert.throws(() => parseWiring(text), /is a Linux device tree/));

  it("does not take a wiring that quotes a device tree for one", () => {
    const quoting = (json) => `/*\n/dts-v1/;\n*/ ${json}`;
    assert.deepEqual(parseWiring(quoting('{ "digits": [] }')).digits, []);
    assert.throws(() => parseWiring(quoting('{ "digits": [ }')), /not valid JSON/);
  });

  it("leaves JSON that mentions it as JSON", () => {
    for (const text of [
      `{ "digits": [], "note": "vfd_chars='1'" }`,
      `/*\n${TEXT}*/\n{ "digits": [] }`,
      `{ "digits": [] /*\n${TEXT}*/ }`,
    ]) {
      assert.equal(chipOfVfdConf(text), undefined);
      assert.deepEqual(parseWiring(text).digits, []);
    }
  });

  it("is a device's panel, and names its chip where another cannot drive it", () => {
    const device = new Device({ chip: "TM1618", panel: TEXT });
    device.close();
    assert.deepEqual(device.panel.wiring, parseWiring(TEXT));
    assert.throws(() => new Device({ chip: "TM1638", panel: TEXT }), /That board has a TM1618/);
  });
});
