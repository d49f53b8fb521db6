package session

import "sync"

// A Meter counts the steps that some sessions have played or surveyed, for a goroutine that shows
// progress. The sessions must take turns. One request may hold a whole long episode, so the
// meter also counts how far the plugin has come in the request that it is working on.
type Meter struct {
	mu       sync.Mutex
	answered int
	// These describe the open request. Ahead is how many of its steps were last seen to be done.
	plugin Plugin
	asked  []question
	ahead  int
}

// Steps returns the count.
func (m *Meter) Steps() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.asked != nil {
		m.locate(m.plugin.Position())
	}
	return m.answered + m.ahead
}

// locate sets m.ahead from the plugin's position. A request may have several episodes on one
// instance. The plugin is then taken to be in the first that it has not been seen to pass.
func (m *Meter) locate(instance, step int) {
	if instance < 0 {
		m.ahead = max(m.ahead, step)
		return
	}
	seen, before := m.ahead, 0
	for i, q := range m.asked {
		own, from := q.instance, q.step
		if q.episode != nil {
			own, from = q.episode.Instance, q.episode.Steps
		}
		isFirst := q.episode == nil || i == 0 || q.episode != m.asked[i-1].episode
		if own == instance && isFirst && step >= from {
			if m.ahead = before + step - from; m.ahead >= seen {
				return
			}
		}
		before += q.moves
	}
}

// watch notes the open request. Its episodes must not change until the next call.
func (m *Meter) watch(plugin Plugin, asked []question) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.plugin, m.asked = plugin, asked
}

// add counts the steps of a request that has been answered.
func (m *Meter) add(steps int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.answered, m.ahead = m.answered+steps, 0
}
