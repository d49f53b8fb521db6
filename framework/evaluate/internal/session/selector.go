package session

import (
	"encoding/binary"
	"math"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// A SelectorPlugin is the other side of a session with a selector.
type SelectorPlugin interface {
	// Exchange sends a request, and returns a response that matches it or the plugin's fault.
	Exchange(*proto.SelectRequest) (*proto.SelectResponse, error)
}

// A Selector implements [play.Selector] with a plugin.
type Selector struct {
	Plugin SelectorPlugin
	// Numbers are those that it selects by.
	Numbers []float64
}

// Select implements [play.Selector].
func (s Selector) Select(t *play.Table, episodes []*play.Episode) error {
	decisions := newDecisions(t, len(episodes))
	for _, e := range episodes {
		addDecision(decisions, t, t.Next(e))
	}
	response, err := s.ask(t, proto.Ask_ASK_UNSPECIFIED, decisions)
	for i, heuristic := range response.GetHeuristics() {
		episodes[i].Schedule = append(episodes[i].Schedule, heuristic)
	}
	return err
}

// Schedule writes to schedule the heuristic for each row of a static table. The plugin keeps
// the table's decisions, so the next call sends it only the numbers.
func (s Selector) Schedule(t *play.Table, schedule []byte) error {
	var decisions *proto.Decisions
	if t.Prepared != s.Plugin {
		decisions = newDecisions(t, t.Rows()/t.Every+len(t.Instances))
		for d := range t.Decisions() {
			addDecision(decisions, t, d)
		}
	}
	response, err := s.ask(t, proto.Ask_ASK_UNSPECIFIED, decisions)
	if err != nil {
		return err
	}
	t.Prepared = s.Plugin
	picked := response.Heuristics
	if t.Every == 1 {
		copy(schedule, picked)
		return nil
	}
	for d, end := range t.Decisions() {
		play.Fill(schedule[d.Row:end], picked[0])
		picked = picked[1:]
	}
	return nil
}

// Reasons returns the selector's reason for each decision of an episode, or nil if it gives none.
func (s Selector) Reasons(t *play.Table, e *play.Episode) ([]string, error) {
	decisions := new(proto.Decisions)
	for step := range t.Decided(e) {
		addDecision(decisions, t, play.Decision{Row: t.Row(e.Instance, step), Turn: len(decisions.Turns)})
	}
	response, err := s.ask(t, proto.Ask_ASK_REASONS, decisions)
	return response.GetTexts(), err
}

// Show returns the selector as text for a person, or "".
func (s Selector) Show() (string, error) {
	response, err := s.Plugin.Exchange(&proto.SelectRequest{Ask: proto.Ask_ASK_SHOW, Numbers: s.Numbers})
	if len(response.GetTexts()) == 0 {
		return "", err
	}
	return response.Texts[0], nil
}

// ask puts a question about the decisions, or if they are nil about those that the plugin has.
func (s Selector) ask(t *play.Table, question proto.Ask, decisions *proto.Decisions) (*proto.SelectResponse, error) {
	t.Prepared = nil // The plugin may be about to lose the table's decisions.
	return s.Plugin.Exchange(&proto.SelectRequest{Ask: question, Numbers: s.Numbers, Decisions: decisions})
}

// newDecisions returns a message with room for n decisions.
func newDecisions(t *play.Table, n int) *proto.Decisions {
	return &proto.Decisions{Turns: make([]uint32, 0, n), Values: make([]byte, 0, n*len(t.Columns)*valueBytes)}
}

func addDecision(to *proto.Decisions, t *play.Table, d play.Decision) {
	to.Turns = append(to.Turns, uint32(d.Turn))
	for _, column := range t.Columns {
		to.Values = binary.LittleEndian.AppendUint64(to.Values, math.Float64bits(column[d.Row]))
	}
}
