package host

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// A Domain is an open domain, linked into the host or served by a plugin. It is safe
// for concurrent use. A plugin gets about as many processes as there are calls at one time.
type Domain struct {
	*sdk.Domain
	Binding Binding

	remote *remoteDomain // nil if linked
}

// OpenDomain opens the domain that ref names. It lasts until the host closes, or ctx ends.
func (h *Host) OpenDomain(ctx context.Context, ref component.Ref) (*Domain, error) {
	b, err := h.Bind(sdk.KindDomain, "", ref)
	if err != nil {
		return nil, err
	}
	d := &Domain{Binding: b}
	linked := slices.IndexFunc(h.options.Linked, func(c sdk.Component) bool { return c.Spec().Name == b.Name })
	if linked >= 0 && b.Plugin.Dir == "" {
		d.Domain, err = h.options.Linked[linked].OpenDomain(b.Ref.Values)
		err = b.Ref.Place(err)
	} else {
		d.remote, d.Domain, err = h.openRemote(ctx, b)
	}
	if err != nil {
		return nil, err
	}
	if d.MoveSize < 1 || len(d.Measures) == 0 {
		return nil, b.Faultf("it must have a move size and at least one measure")
	}
	if d.remote != nil {
		d.Score = func(in *sdk.Instance, moves []int, scores []float64) error {
			_, err := d.remote.score(d, []Episode{{Instance: in, Moves: moves}}, scores)
			return err
		}
	}
	d.StepName = cmp.Or(d.StepName, "item")
	return d, nil
}

// Measure returns the index of the measure that ref names; no name means the first.
func (d *Domain) Measure(ref component.Ref) (int, error) {
	names := make([]string, len(d.Measures))
	for i, m := range d.Measures {
		names[i] = m.Name
	}
	i := slices.Index(names, cmp.Or(ref.Name, names[0]))
	if i < 0 {
		return 0, ref.At.Errorf("%s", suggest.Unknown("fitness", ref.Name, names))
	}
	_, err := ref.Complete(nil)
	return i, err
}

// An Episode is the moves made on an instance.
type Episode struct {
	Instance *sdk.Instance
	Moves    []int
}

// Referee checks episodes and writes their measures to scores, episode after
// episode. On an error it returns the index of the episode at fault, if it knows
// it; the error may then be a [*sdk.MoveError] or [sdk.ErrUnfinished].
func (d *Domain) Referee(episodes []Episode, scores []float64) (int, error) {
	measures := len(d.Measures)
	if d.remote != nil {
		if i, err := d.remote.score(d, episodes, scores); err != nil {
			return i, err
		}
	} else {
		for i, e := range episodes {
			if err := d.Score(e.Instance, e.Moves, scores[i*measures:][:measures]); err != nil {
				return i, err
			}
		}
	}
	for i, score := range scores {
		if math.IsNaN(score) || math.IsInf(score, 0) {
			fault := d.Binding.Faultf("%s is %v", d.Measures[i%measures].Name, score)
			return i / measures, fault.At(d, episodes[i/measures].Instance, -1)
		}
	}
	return 0, nil
}

// IsLinked reports whether the domain runs inside the host.
func (d *Domain) IsLinked() bool { return d.remote == nil }

// IsDirect reports whether the domain's calls avoid gRPC, since it is linked or on the direct socket.
func (d *Domain) IsDirect() bool { return d.remote == nil || d.remote.isDirect }
