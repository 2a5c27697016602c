import { expect } from "@playwright/test";
import * as fs from "node:fs";
import * as path from "node:path";

import { locateServer, type Places } from "../src/locate";
import { test as base, writeFiles } from "./support/files";

const WORKING = "#!/bin/sh\necho smtseq 1.0\necho Z3 5.5.0 at /lib/libz3.so\n";
const BROKEN = "#!/bin/sh\necho 'version GLIBC_9 not found' >&2; exit 1\n";

const test = base.extend<{ places: Places }>({
  places: async ({ scratch }, use) => {
    writeFiles(scratch, {
      bundled: WORKING,
      "bin/smtseq": WORKING,
      "bin/other": WORKING,
      "work/own": WORKING,
    });
    await use({
      setting: "",
      bundled: `${scratch}/bundled`,
      searchPath: `${scratch}/none:${scratch}/bin`,
    });
  },
});

async function command(places: Places) {
  return (await locateServer(places)).command;
}

test("the setting comes first, then the bundled server, then PATH", async ({ places, scratch }) => {
  expect(await command({ ...places, setting: `${scratch}/work/own` })).toBe(`${scratch}/work/own`);
  expect(await command({ ...places, setting: "other" })).toBe(`${scratch}/bin/other`);
  expect(await command(places)).toBe(places.bundled);
  fs.rmSync(places.bundled);
  expect(await command(places)).toBe(`${scratch}/bin/smtseq`);
});

test("a bundled server that cannot start gives way, and says why", async ({ places, scratch }) => {
  writeFiles(scratch, { bundled: BROKEN });
  const fault = `${places.bundled} cannot start (version GLIBC_9 not found).`;
  expect(await locateServer(places)).toMatchObject({
    command: `${scratch}/bin/smtseq`,
    version: "smtseq 1.0",
    faults: [fault],
  });
  await expect(command({ ...places, searchPath: "" })).rejects.toThrow(
    `${fault} Run "make deps install"`,
  );
});

test("a bad setting is reported, and never passed over", async ({ places, scratch }) => {
  writeFiles(scratch, { plain: "text", stranger: "#!/bin/sh\necho z3\n" });
  const faults = {
    missing: "There is no file",
    plain: "it is not executable",
    stranger: "is not smtseq",
  };
  for (const [name, fault] of Object.entries(faults))
    await expect(command({ ...places, setting: `${scratch}/${name}` })).rejects.toThrow(fault);
});

test("a relative setting needs a trusted folder", async ({ places, scratch }) => {
  for (const setting of ["./own", "${workspaceFolder}/own"]) {
    expect(await command({ ...places, setting, trustedFolder: `${scratch}/work` })).toBe(
      `${scratch}/work/own`,
    );
    await expect(command({ ...places, setting })).rejects.toThrow("needs a trusted workspace");
  }
});

test("a relative entry of PATH is not searched", async ({ places, scratch }) => {
  const searchPath = path.relative(".", `${scratch}/bin`);
  await expect(command({ ...places, bundled: "", searchPath })).rejects.toThrow(
    "neither bundled nor on PATH",
  );
});
