// Package model reads and writes trained rule sets.
package model

import (
	"math"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/internal/refyaml"
	"github.com/hh/hh/internal/strictyaml"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// Format is the version of the model format that this package writes.
const Format = 1

// A Model is a rule set with the components that it uses. It does not say where to find
// a plugin, so opening a model never decides which programs run.
type Model struct {
	Format     int             `yaml:"format" json:"format" jsonschema:"required"`
	Domain     component.Ref   `yaml:"domain" json:"domain" jsonschema:"required"`
	Features   []component.Ref `yaml:"features,flow" json:"features" jsonschema:"required"`
	Heuristics []component.Ref `yaml:"heuristics,flow" json:"heuristics" jsonschema:"required"`
	// Order is the order of items in training, unless it was the file's.
	Order string `yaml:"order,omitempty" json:"order,omitempty"`
	// Seed is the seed of the run, which components that need chance draw from.
	Seed int `yaml:"seed" json:"seed"`
	// Plugins holds the version and digest of each local plugin that served a component in training.
	Plugins map[string]string `yaml:"plugins,omitempty" json:"plugins,omitempty"`
	Rules   []Rule            `yaml:"rules" json:"rules" jsonschema:"required"`
}

// A Rule is an [sdk.Rule] that names its heuristic by label.
type Rule struct {
	When []float64 `yaml:"when" json:"when" jsonschema:"required"`
	Use  string    `yaml:"use" json:"use" jsonschema:"required"`
}

// MarshalYAML writes r on one line.
func (r Rule) MarshalYAML() (any, error) {
	type plain Rule
	return strictyaml.Inline(plain(r))
}

// SetRules replaces the rules of m. The given rules name heuristics by their index in m.
func (m *Model) SetRules(rules sdk.Rules) {
	m.Rules = make([]Rule, len(rules))
	for i, r := range rules {
		m.Rules[i] = Rule{When: r.When, Use: m.Heuristics[r.Use].Label()}
	}
}

// NumberedRules is the inverse of [Model.SetRules].
func (m *Model) NumberedRules() sdk.Rules {
	rules := make(sdk.Rules, len(m.Rules))
	for i, r := range m.Rules {
		use := slices.IndexFunc(m.Heuristics, func(h component.Ref) bool { return h.Label() == r.Use })
		rules[i] = sdk.Rule{When: r.When, Use: use}
	}
	return rules
}

// Marshal returns m as the content of a model file. Numbers keep every bit.
func (m *Model) Marshal() ([]byte, error) { return strictyaml.Marshal(m) }

// Load reads the model file at path.
func Load(path string) (*Model, error) {
	root, err := strictyaml.ReadFile(path)
	if err != nil {
		return nil, err
	}
	m := &Model{Seed: 1}
	var rules strictyaml.Node
	err = strictyaml.Fields{
		"format":     strictyaml.Format(&m.Format, Format),
		"domain":     refyaml.Ref(&m.Domain),
		"features":   strictyaml.Filled(&m.Features, refyaml.Ref),
		"heuristics": strictyaml.Filled(&m.Heuristics, refyaml.Ref),
		"order":      strictyaml.String(&m.Order, config.Orders()...),
		"seed":       strictyaml.Int(&m.Seed, 0, math.MaxInt),
		"plugins":    m.readPlugins,
		"rules":      strictyaml.Keep(&rules),
	}.Read(root, "format", "domain", "features", "heuristics", "rules")
	if err != nil {
		return nil, err
	}
	labels, err := component.Labels(m.Heuristics)
	if err != nil {
		return nil, err
	}
	read := func(r *Rule) strictyaml.Reader { return readRule(r, len(m.Features), labels) }
	if err := strictyaml.Filled(&m.Rules, read)(rules); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Model) readPlugins(n strictyaml.Node) error {
	m.Plugins = map[string]string{}
	return n.Entries(func(name string, _ sdk.Position, version strictyaml.Node) (err error) {
		m.Plugins[name], err = version.Text()
		return err
	})
}

// MaxValue limits the size of a condition or a feature, so that no squared distance overflows.
const MaxValue = proto.MaxValue

func readRule(r *Rule, features int, heuristics []string) strictyaml.Reader {
	number := func(x *float64) strictyaml.Reader { return strictyaml.Float(x, math.Inf(-1), math.Inf(1)) }
	return func(n strictyaml.Node) error {
		err := strictyaml.Fields{"when": strictyaml.List(&r.When, number), "use": strictyaml.String(&r.Use)}.Read(n, "when", "use")
		switch {
		case err != nil:
			return err
		case len(r.When) != features:
			return n.Errorf("the condition has %d numbers, but the model has %d features", len(r.When), features)
		case slices.Max(r.When) > MaxValue || slices.Min(r.When) < -MaxValue:
			return n.Errorf("the condition has a number beyond ±%g", MaxValue)
		case !slices.Contains(heuristics, r.Use):
			return n.Errorf("%s", suggest.Unknown("heuristic", r.Use, heuristics))
		}
		return nil
	}
}
