package sdk

import (
	"math/rand/v2"

	"github.com/hh/hh/sdk/internal/server"
)

// An Episode is one attempt at one instance. The state of a [Problem] keeps its
// Episode, and passes on to heuristics and features what they may know of it.
type Episode server.Episode

// Instance returns the instance, items to come included.
func (e *Episode) Instance() *Instance { return (*Instance)((*server.Episode)(e).Instance()) }

// Step returns how many moves have been made.
func (e *Episode) Step() int { return (*server.Episode)(e).Step() }

// Require panics unless the component being called has declared at least the
// given lookahead. A state calls it before it reveals anything of the future.
func (e *Episode) Require(need Lookahead) { (*server.Episode)(e).Require(need) }

// Rand returns the source of chance for the current call of a component. It is
// seeded by the run, the instance's numbers, the step and the component's name,
// so results do not depend on the order of work.
func (e *Episode) Rand() *rand.Rand { return (*server.Episode)(e).Rand() }
