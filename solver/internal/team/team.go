// Package team lets the threads of one solve pass each other their best solutions
// and their good routes, and report improvements.
package team

import (
	"sync"

	"github.com/stowroute/stowroute/solver/internal/solution"
)

// News is what one member tells the others.
type News struct {
	Best solution.Frozen
	// Routes are all that the member has newly packed, and Choice the few that
	// are worth sending further.
	Routes, Choice []solution.FrozenRoute
}

// A member that reads no news for a long time gets only the latest.
const mostUnread = 64

// Team is safe for use by all its members at once.
type Team struct {
	mu       sync.Mutex
	changed  *sync.Cond // signals that a member has sent news, or left
	members  []*Member
	lockstep bool
}

// Member is one thread's place in a team.
type Member struct {
	team   *Team
	unread [][]News // by sender
	index  int
	sent   int // counts its news
	left   bool

	// These are from its last report.
	best       solution.Frozen
	reported   bool
	iterations int64
}

// New makes a team. In lockstep, every member's n-th Receive returns exactly the
// others' n-th news, so that the outcome does not depend on timing.
func New(size int, lockstep bool) (*Team, []*Member) {
	t := &Team{lockstep: lockstep}
	t.changed = sync.NewCond(&t.mu)
	for index := range size {
		t.members = append(t.members, &Member{team: t, index: index, unread: make([][]News, size)})
	}
	return t, t.members
}

// Alone reports whether there is nobody to trade with.
func (m *Member) Alone() bool { return len(m.team.members) == 1 }

// Send leaves news for each of the others.
func (m *Member) Send(own News) {
	t := m.team
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, other := range t.members {
		if other != m && !other.left {
			queue := append(other.unread[m.index], own)
			other.unread[m.index] = queue[max(0, len(queue)-mostUnread):]
		}
	}
	m.sent++
	t.changed.Broadcast()
}

// Receive returns the others' news. In lockstep it follows each Send, and waits.
func (m *Member) Receive() []News {
	t := m.team
	t.mu.Lock()
	defer t.mu.Unlock()
	var received []News
	for i, other := range t.members {
		for t.lockstep && other.sent < m.sent && !other.left {
			t.changed.Wait()
		}
		take := len(m.unread[i])
		if t.lockstep {
			take = min(take, 1)
		}
		received = append(received, m.unread[i][:take]...)
		m.unread[i] = append([]News(nil), m.unread[i][take:]...)
	}
	return received
}

// Report records the member's best solution, and how far it has come.
func (m *Member) Report(best solution.Frozen, iterations int64) {
	m.team.mu.Lock()
	defer m.team.mu.Unlock()
	m.best = best
	m.reported = true
	m.iterations = iterations
}

// Leave tells the others not to wait for this member.
func (m *Member) Leave() {
	m.team.mu.Lock()
	defer m.team.mu.Unlock()
	m.left = true
	m.team.changed.Broadcast()
}

// Standing gives the best solution reported, the first member's on a tie, and the
// iterations of all. It is false before the first report.
func (t *Team) Standing() (best solution.Frozen, iterations int64, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, m := range t.members {
		if m.reported && (!ok || m.best.Score().Better(best.Score())) {
			best = m.best
			ok = true
		}
		iterations += m.iterations
	}
	return best, iterations, ok
}
