// What the page and the WebAssembly say to each other. The crate's Rust types have the same shapes.

/**
 * @template T
 * @typedef {{ Ok: T } | { Err: Problem }} Result
 */

/**
 * @typedef {object} Problem
 * @property {string} message
 * @property {{ excerpt: [string, string, string], offset: number | null } | null} place
 * @property {Hint[]} hints
 * @property {string} [group] a larger one in which the text reads
 * @property {number} [items] how many elements the text has, if it is a list with one a line
 */

/** @typedef {{ condition: string, from: string | null, generators: string | null, rewritten?: [field: string, text: string] }} Hint */
/** @typedef {{ forms: string[], notations: string[], formats: string[], protocols: string[], attacks: [string, string][] }} Choices */
/** @typedef {{ text: string, letters: number }} Shown */

/** @typedef {Record<"word" | "from" | "generators" | "action" | "to" | "step", string> & { group?: string, item?: string, times?: string }} ElementFields */
/** @typedef {"trees" | "forest" | "graph" | "product" | "link"} PictureKind */
/** @typedef {[string, string][]} Facts */
/** @typedef {{ letters: string[], changed: { start: number, end: number } }} Marked */

/**
 * @typedef {object} Steps
 * @property {number} count
 * @property {number} number
 * @property {{ kind: "start" } | { kind: "rule", rule: string } | { kind: "erasure", index: number }} change
 * @property {Marked | null} before
 * @property {Marked} after
 */

/**
 * @typedef {object} ElementDescription
 * @property {string[]} notes
 * @property {number} items
 * @property {Shown} normalForm
 * @property {string} wordLength
 * @property {Result<string>} written
 * @property {Result<string>} trees
 * @property {Result<string>} forest
 * @property {Result<string>} graph
 * @property {Result<string>} product
 * @property {Result<string>} link
 * @property {Result<string>} code
 * @property {Facts} linkFacts
 * @property {Result<Steps>} steps
 */

/**
 * An element of T or V.
 * @typedef {object} LargerDescription
 * @property {string[]} notes
 * @property {number} items
 * @property {Shown} rules
 * @property {Facts} facts
 * @property {Result<string>} written
 * @property {Result<string>} trees
 * @property {Result<string>} graph
 * @property {Result<string>} product
 */

/** @typedef {Record<"protocol" | "a_generators" | "b_generators", string>} Family */
/** @typedef {Record<"s" | "m" | "seed" | "from" | "generators", string> & Partial<Family> & { transcript: string | null }} Source */
/** @typedef {Source & { steps: string }} ExchangeFields */
/** @typedef {Record<"phi" | "a" | "b" | "corner", string>} Graphs */
/** @typedef {[name: string, first: Shown[], count: number]} Named */
/** @typedef {{ keeps: string[], sends: string, finds: string }} Role */
/** @typedef {{ words: Named[], key: string | null, graphs: Graphs | null }} Secrets */

/**
 * @typedef {object} ExchangeDescription
 * @property {string[]} notes
 * @property {string} protocol
 * @property {boolean} isPapers
 * @property {number | null} s
 * @property {number | null} m
 * @property {Named[]} heard
 * @property {boolean} hasBoth
 * @property {[Role, Role]} roles
 * @property {[Secrets, Secrets] | null} secrets
 * @property {string[]} attacks
 * @property {string} sure
 */

/** @typedef {{ party: string, found: Secrets, element: string | null, flat: string | null }} Solved */
/** @typedef {{ steps: number } & (Solved | { stopped: string, reason: string })} Report */
/** @typedef {{ steps: number, bytes: number, milliseconds: number }} Progress */

/**
 * Each job's request and answer.
 * @typedef {object} Jobs
 * @property {[null, Choices]} choices
 * @property {[ElementFields, ElementDescription]} describe
 * @property {[ElementFields, string]} write
 * @property {[[ElementFields, PictureKind, "svg" | "tikz"], string]} draw
 * @property {[[ElementFields, number, boolean], Pick<ElementFields, "word" | "from" | "generators">]} multiply
 * @property {[ElementFields, LargerDescription]} describeLarger
 * @property {[[ElementFields, string], Pick<ElementFields, "word" | "from" | "generators">]} append
 * @property {[ElementFields, string]} code
 * @property {[number[], string]} seed
 * @property {[Source, ExchangeDescription]} exchange
 * @property {[{ source: Source, method: string, steps: string }, Report]} attack
 */

/** @typedef {{ module: ArrayBuffer | null, job: keyof Jobs, request: unknown }} ToWorker */
/** @typedef {{ progress: Progress } | { answer: Result<unknown> } | { crash: string }} FromWorker */

export {};
