package search

import "github.com/stowroute/stowroute/solver/internal/task"

// record is the best plan met so far. It follows the working plan slot by
// slot, so that a new best copies only the routes that differ.
type record struct {
	score      task.Score
	unreported bool

	routes  []task.Route // by slot
	stale   []int32      // the slots that differ from the working plan
	isStale []bool
	// detached is set when routes no longer line up with the working plan's slots.
	detached bool
	snapshot task.Plan
}

// follow notes the changes that the plan has just kept.
func (b *record) follow(p *plan) {
	for len(b.isStale) < len(p.routes) {
		b.isStale = append(b.isStale, false)
	}
	for _, slot := range p.changed {
		b.markStale(slot)
	}
	if !p.score().Better(b.score) {
		return
	}
	if b.detached {
		b.routes, b.detached = b.routes[:0], false
		for slot := range p.routes {
			b.markStale(int32(slot))
		}
	}
	for len(b.routes) < len(p.routes) {
		b.routes = append(b.routes, task.Route{})
	}
	for _, slot := range b.stale {
		b.routes[slot], b.isStale[slot] = p.routes[slot].frozen(), false
	}
	b.stale, b.snapshot = b.stale[:0], task.Plan{}
	b.score, b.unreported = p.score(), true
}

func (b *record) markStale(slot int32) {
	if !b.isStale[slot] {
		b.stale, b.isStale[slot] = append(b.stale, slot), true
	}
}

// offer takes a plan from elsewhere, and reports whether it is a new best.
func (b *record) offer(other task.Plan) bool {
	score := other.Score()
	if !score.Better(b.score) {
		return false
	}
	b.routes, b.snapshot, b.detached = append(b.routes[:0], other.Routes...), other, true
	b.score, b.unreported = score, true
	return true
}

// plan gives the record as a plan that will not change.
func (b *record) plan() task.Plan {
	if b.snapshot.Routes == nil {
		b.snapshot.Routes = make([]task.Route, 0, len(b.routes))
		for _, r := range b.routes {
			if len(r.Stops) > 0 {
				b.snapshot.Routes = append(b.snapshot.Routes, r)
			}
		}
	}
	return b.snapshot
}
