package evaluate

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/session"
	"github.com/hh/hh/framework/host"
)

// A link is a session, and the host's connection to the process behind it.
type link struct {
	*session.Session
	player *host.Player
	first  host.Binding // as in its share
}

// bindings returns the components of a pool that a process serves, as it numbers them.
func (p Pool) bindings(c session.Components) (heuristics, features []host.Binding) {
	return pick(p.Heuristics, c.Heuristics), pick(p.Features, slices.Sorted(slices.Values(slices.Concat(c.Static, c.Dynamic))))
}

func (w *worker) openLink(s share) (link, error) {
	heuristics, features := w.pool.bindings(s.Components)
	player, err := w.host.Play(w.ctx, w.pool.Domain, w.pool.Seed, heuristics, features)
	if err != nil {
		return link{}, err
	}
	l := link{Session: session.New(player, s.Components), player: player, first: s.first}
	l.Offline, l.Meter = w.pool.Domain.Offline, &w.meter
	return l, nil
}

func (w *worker) linkTo(s share) (link, bool) {
	if i := slices.IndexFunc(w.links, func(l link) bool { return l.first.SharesSession(s.first) }); i >= 0 {
		return w.links[i], true
	}
	return link{}, false
}

// withLink calls use with a link that serves a share for the worker's table. The worker
// keeps none for a plugin that serves only static features, since that is seldom needed.
// It then borrows a process.
func (w *worker) withLink(s share, use func(link) error) error {
	if l, ok := w.linkTo(s); ok {
		return use(l)
	}
	l, err := w.openLink(s)
	if err != nil {
		return err
	}
	defer l.player.Close()
	l.Load(w.table)
	return use(l)
}

// survey fills in the static features that the worker's own processes serve.
func (w *worker) survey() error {
	for _, l := range w.links {
		if err := l.Survey(); err != nil {
			return w.referee.explain(nil, err)
		}
	}
	return nil
}

// surveyBorrowed fills in the other static features.
func (w *worker) surveyBorrowed() error {
	for _, s := range w.pool.shares() {
		if _, isOwn := w.linkTo(s); isOwn {
			continue
		}
		if err := w.withLink(s, link.Survey); err != nil {
			return w.referee.explain(nil, err)
		}
	}
	return nil
}
