package train

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/train/internal/tuning"
	"github.com/hh/hh/sdk"
)

// nearest is the default selector. If its number of rules is left open and the engine can
// search rules, candidates have rules, and the host selects by them without a plugin.
const nearest = "nearest"

// A space is what the engine of a run searches.
type space struct {
	// rules is whether candidates have rules, and mayHaveRules whether they would with an engine for rules.
	rules, mayHaveRules bool
	// selector describes the numbers of the selector.
	selector             []sdk.Number
	features, heuristics *tuning.Template
}

func (s space) isTuned() bool { return !s.features.IsEmpty() || !s.heuristics.IsEmpty() }

func (s space) isEmpty() bool { return !s.rules && len(s.selector) == 0 && !s.isTuned() }

// resolvePool binds the pool of a config with each tuned number in the middle of its range,
// and finds the space. It needs the engine.
func (s *Setup) resolvePool(ctx context.Context, d *host.Domain, c config.Config) error {
	if err := s.bindPool(d, orNames(c.Features, d.Features), orNames(c.Heuristics, d.Heuristics), c.Seed); err != nil {
		return err
	}
	c.Selector.Name = cmp.Or(c.Selector.Name, nearest)
	s.space.mayHaveRules = c.Selector.Name == nearest && len(c.Selector.Values) == 0
	s.space.rules = s.space.mayHaveRules && canSearch(s.Engine.Spec, sdk.SearchRules)

	// With one heuristic there is nothing to select. Rules stay if they are all that there is to search.
	if len(s.Pool.Heuristics) == 1 && (!s.space.rules || !s.space.heuristics.IsEmpty()) {
		return s.dropSelector(c.Selector)
	}
	s.Pool.Decide = c.Decide
	if !s.space.rules {
		if ignoresFeatures, err := s.bindSelector(ctx, c.Selector); err != nil || ignoresFeatures {
			return err
		}
	}
	// An objective has no engine, and its caller may want to score nothing but heuristics.
	if len(s.Pool.Features) == 0 && s.Engine.Plugin != nil {
		return c.Domain.At.Errorf("domain %s has no default features; name some", d.Binding.Name)
	}
	return nil
}

func (s *Setup) bindPool(d *host.Domain, features, heuristics []component.Ref, seed int) (err error) {
	template := func(kind sdk.Kind, refs []component.Ref) (*tuning.Template, error) {
		return tuning.New(refs, func(name string) sdk.Spec {
			for _, c := range s.host.Components() {
				if c.Kind == kind && c.Domain == d.Binding.Name && c.Name == name {
					return c.Spec
				}
			}
			return sdk.Spec{}
		})
	}
	if s.space.features, err = template(sdk.KindFeature, features); err != nil {
		return err
	}
	if s.space.heuristics, err = template(sdk.KindHeuristic, heuristics); err != nil {
		return err
	}
	s.Pool, err = evaluate.NewPool(s.host, d, s.space.features.Middle(), s.space.heuristics.Middle(), seed)
	return err
}

// dropSelector leaves out the rules or the selector, and so the features. A mistake in the selector is still an error.
func (s *Setup) dropSelector(ref component.Ref) error {
	if s.space.rules = false; !s.space.mayHaveRules {
		if _, err := s.host.Bind(sdk.KindSelector, "", ref); err != nil {
			return err
		}
	}
	return s.dropFeatures()
}

// bindSelector gives the pool a selector that a plugin serves.
func (s *Setup) bindSelector(ctx context.Context, ref component.Ref) (ignoresFeatures bool, err error) {
	if s.Pool.Selector, err = s.host.Bind(sdk.KindSelector, "", ref); err != nil {
		return false, err
	}
	return s.askSelector(ctx)
}

// dropFeatures leaves out features that nothing would read, so that they add no lookahead.
func (s *Setup) dropFeatures() (err error) {
	s.Pool.Features = nil
	s.space.features, err = tuning.New(nil, nil)
	return err
}

// askSelector learns the numbers of the pool's selector.
func (s *Setup) askSelector(ctx context.Context) (ignoresFeatures bool, err error) {
	selector, err := s.Pool.OpenSelector(ctx, s.host)
	if err != nil {
		return false, err
	}
	selector.Close()
	if s.space.selector = selector.Numbers; !selector.IgnoresFeatures || len(s.Pool.Features) == 0 {
		return selector.IgnoresFeatures, nil
	}
	if err := s.dropFeatures(); err != nil {
		return true, err
	}
	return s.askSelector(ctx)
}

// forEngine returns the space as the engine is told it.
func (s *Setup) forEngine() *sdk.Space {
	f, h := s.space.features, s.space.heuristics
	return &sdk.Space{
		Rules: s.space.rules, Numbers: slices.Concat(s.space.selector, f.Numbers, h.Numbers), Tuned: len(f.Numbers) + len(h.Numbers),
		Formulas: slices.Concat(f.Formulas, h.Formulas),
		Selector: s.Pool.Selector.Ref.Name, Values: s.Pool.Selector.Ref.Values, Once: s.Pool.Decide == config.DecideOnce,
	}
}

// A MismatchError says that an engine cannot search the space of a config. It wraps an input error.
type MismatchError struct {
	// Cause names the engine, and what it cannot search.
	Cause string

	input error
}

func (e MismatchError) Error() string { return e.input.Error() }

// Unwrap returns the input error, which also names the engines that can.
func (e MismatchError) Unwrap() error { return e.input }

func canSearch(engine sdk.Spec, part string) bool {
	return slices.Contains(engine.Searches, part) || len(engine.Searches) == 0 && part == sdk.SearchRules
}

// lacks returns the first part of the space that an engine cannot search, or "".
func (s *Setup) lacks(engine sdk.Spec) string {
	space, numbers := s.forEngine(), canSearch(engine, sdk.SearchNumbers)
	selector := cmp.Or(space.Selector, nearest)
	knowsSelector := numbers || canSearch(engine, selector) || s.space.mayHaveRules && canSearch(engine, sdk.SearchRules)
	switch {
	case (space.Rules || len(s.space.selector) > 0) && !knowsSelector:
		return fmt.Sprintf("the selector %q", selector)
	case len(space.Formulas) > 0 && !canSearch(engine, sdk.SearchFormulas):
		return "formulas"
	case space.Tuned > 0 && !numbers:
		return "tuned parameters"
	}
	return ""
}

// checkEngine returns a [MismatchError] unless the engine can search the space.
func (s *Setup) checkEngine() error {
	lack := s.lacks(s.Engine.Spec)
	if lack == "" {
		return nil
	}
	var able []string
	for _, c := range s.host.Components() {
		if c.Kind == sdk.KindEngine && s.lacks(c.Spec) == "" {
			able = append(able, c.Name)
		}
	}
	advice := "no engine can search all that this config asks for"
	if able != nil {
		advice = "engines that can: " + strings.Join(able, ", ")
	}
	cause := fmt.Sprintf("engine %q cannot search %s", s.Engine.Name, lack)
	searches := cmp.Or(strings.Join(s.Engine.Searches, ", "), sdk.SearchRules)
	return MismatchError{Cause: cause, input: cmp.Or(s.Engine.Ref.At, s.Pool.Selector.Ref.At).Errorf("%s (it searches %s); %s", cause, searches, advice)}
}
