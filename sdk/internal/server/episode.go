package server

import (
	"fmt"
	"math/rand/v2"

	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

// An Instance has the fields of an sdk.Instance.
type Instance = proto.Table

// A loadedInstance is an instance in a session, with what the session has computed for it.
type loadedInstance struct {
	*Instance
	number int
	length int    // the number of items
	hash   uint64 // of its numbers; 0 until a component asks for chance
	// rows holds the model's features, step after step, with gaps for the dynamic ones. It is
	// nil until an instruction selects by them.
	rows []float64
}

func (in *loadedInstance) hashNumbers() uint64 {
	return hashNumbers(hashNumbers(0, in.Shared), in.Items)
}

// An Episode is a session's copy of an episode. An sdk.Episode converts to it, and
// documents its methods.
type Episode struct {
	instance *loadedInstance
	length   int
	step     int
	state    any // a pointer to the S of a Problem
	player   *player
	left     *itemsLeft // nil in an online episode
}

// Instance returns the instance.
func (e *Episode) Instance() *Instance { return e.instance.Instance }

// Step returns how many moves have been made.
func (e *Episode) Step() int { return e.step }

// Require panics unless the component being called has declared the given lookahead.
func (e *Episode) Require(need spec.Lookahead) {
	if have := e.player.current.lookahead; have != need && !have.Includes(need) {
		panic(fmt.Sprintf("it reads the items to come with lookahead %q, but declares %q; pass it the matching sdk.Lookahead option", need, have))
	}
}

// Rand returns the source of chance for the current call of a component.
func (e *Episode) Rand() *rand.Rand {
	p := e.player
	if !p.seeded {
		if e.instance.hash == 0 {
			e.instance.hash = e.instance.hashNumbers()
		}
		p.source.Seed(mix(p.seed^e.instance.hash), mix(p.current.nameHash+uint64(e.step)))
		p.seeded = true
	}
	return p.rand
}
