// Test files that share a process share core's yield budget. Left alone, a yield would fall at a point in each test that
// depends on the tests before it, and let one fiber overtake another.
import { beforeEach } from "vitest"
import { forgetCalls } from "../../packages/core/src/internal/effect/fairness.js"

beforeEach(forgetCalls)
