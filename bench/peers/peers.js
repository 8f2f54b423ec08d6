// Compares pcamp with CP-SAT. See bench/peers/README.md.

import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { onCredit, randomProject } from "./cases.js";
import { bestParameters, shutDown } from "./cpsat.js";
import { readLog } from "./log.js";
import { judge } from "./optima.js";
import { Pcamp } from "./pcamp.js";
import { plot } from "./plot.js";
import { objectives } from "./project.js";
import { curves, judgeRace, race } from "./race.js";
import { record, verify } from "./record.js";

/**
 * @import { Run } from "./log.js"
 */

const usage = `usage: node peers.js race|optima|proofs|record --log FILE [options] [PROJECT...]

  race     is a short run of pcamp at least as good as a long one of CP-SAT, on nine in ten?
  optima   does pcamp's default run find each optimum that CP-SAT proves, with a true bound?
  proofs   is none of pcamp's bounds, proofs and claims of infeasibility refuted by CP-SAT?
  record   only run CP-SAT

CP-SAT runs on each PROJECT that the log lacks. With no PROJECT and no --random, the whole log is used.

  --log FILE         CP-SAT's runs, one JSON line each
  --pcamp FILE       the pcamp command (pcamp)
  --flags TEXT       more flags for pcamp solve, as in --flags="--algorithm exact --time 5s"
  --objective NAMES  cash, makespan or funding, with commas between (cash)
  --random N         add N random projects, which use every rule
  --activities N     the most activities in one of those (8)
  --credit           make 90% of each payment a cost at the start, pay 4 periods after
                     the finish, and set a credit limit of twice the largest cost
  --seconds N        CP-SAT's time limit (10)
  --parameters JSON  CP-SAT's parameters (${JSON.stringify(bestParameters)})
  --time N           pcamp's time limit in a race, in seconds (0.1)
  --plot FILE        write quality against time as SVG; pcamp also runs for 0.03 to 3 times --time`;

function parseOptions() {
  const { values, positionals: [command, ...files] } = parseArgs({
    allowPositionals: true,
    options: {
      log: { type: "string" },
      pcamp: { type: "string", default: "pcamp" },
      objective: { type: "string", default: "cash" },
      flags: { type: "string", default: "" },
      random: { type: "string" },
      activities: { type: "string", default: "8" },
      credit: { type: "boolean" },
      seconds: { type: "string", default: "10" },
      parameters: { type: "string", default: JSON.stringify(bestParameters) },
      time: { type: "string", default: "0.1" },
      plot: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  const { log } = values;
  if (values.help || !log || !["race", "optima", "proofs", "record"].includes(command)) {
    throw new Error(usage);
  }
  const settings = values.objective.split(",").map((name) => {
    const objective = objectives.find((known) => known === name);
    if (!objective) {
      throw new Error(`unknown objective "${name}": use ${objectives.join(", ")}`);
    }
    return { objective, seconds: positive("--seconds", values.seconds), parameters: JSON.parse(values.parameters) };
  });
  return {
    ...values, command, files, log, settings,
    flags: values.flags.split(" ").filter(Boolean),
    time: positive("--time", values.time),
    random: values.random === undefined ? 0 : positive("--random", values.random),
    activities: positive("--activities", values.activities),
  };
}

/**
 * @param {string} flag
 * @param {string} text
 * @returns {number}
 */
function positive(flag, text) {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) {
    throw new Error(`${flag} takes a number above 0, not "${text}"`);
  }
  return Number(text);
}

/**
 * @param {Pcamp} pcamp
 * @param {ReturnType<typeof parseOptions>} o
 * @returns {Omit<Run, "outcome">[]} each project with each objective
 */
function cases(pcamp, o) {
  const given = o.files.map((file) => ({ name: path.basename(file), project: o.credit ? onCredit(pcamp.convert(file)) : pcamp.convert(file) }));
  const random = Array.from({ length: o.random }, (_, i) => ({ name: `random-${i + 1}`, project: randomProject(i + 1, o.activities) }));
  return [...given, ...random].flatMap((named) => o.settings.map((settings) => ({ ...named, settings })));
}

/**
 * @param {Pcamp} pcamp
 * @param {Run[]} runs
 * @param {{time: number, flags: string[], plot?: string}} options
 * @returns {Promise<boolean>} the verdict
 */
async function runRace(pcamp, runs, { time, flags, plot: plotFile }) {
  const factors = plotFile ? [0.03, 0.1, 0.3, 1, 3] : [1];
  const limits = factors.map((factor) => Number((factor * time).toPrecision(6)));
  const heats = race(pcamp, runs, limits, flags);
  const passed = judgeRace(heats, limits, factors.indexOf(1));
  if (plotFile) {
    const solved = runs.filter((run) => run.outcome.best).length;
    const title = `Objective: ${runs[0].settings.objective}. ${solved} instances, one thread each`;
    fs.writeFileSync(plotFile, await plot(curves(heats, limits), title));
  }
  return passed;
}

/** @returns {Promise<boolean>} the verdict */
async function main() {
  const o = parseOptions();
  const pcamp = new Pcamp(o.pcamp);
  try {
    const wanted = cases(pcamp, o);
    const runs = wanted.length > 0 ? await record(o.log, wanted) : readLog(o.log);
    if (runs.length === 0) {
      throw new Error(`${o.log} holds no runs: name some project files`);
    }
    runs.forEach((run) => verify(pcamp, run));
    if (o.command === "race") {
      return await runRace(pcamp, runs, o);
    }
    return o.command === "record" || judge(pcamp, runs, o.flags, o.command === "optima");
  } finally {
    pcamp.close();
    await shutDown();
  }
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
