package sisr

import (
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// A focus is the highest priority of which the best solution leaves someone out. When the search
// gets no further there, it sets all lower priorities aside. It then looks for room just as it
// would in a plan without them, so none of them can be the reason why it finds none.
type focus struct {
	// lowest is the lowest priority of any customer.
	lowest int
	// priority is the one in focus, and missed how many of it are left out.
	priority, missed int
	// since is the share of the budget that was spent when either last changed.
	since float64
	// mustTakeBack is whether lower priorities have been set aside, and not yet inserted again.
	mustTakeBack bool
}

const noPriority = -1

func newFocus(p *problem.Problem) focus {
	f := focus{lowest: math.MaxInt, priority: noPriority}
	for _, visit := range p.Customers {
		f.lowest = min(f.lowest, p.Visits[visit].Priority)
	}
	return f
}

// follow takes the Missed of the best solution's score, and reports whether the priority has changed.
func (f *focus) follow(missed string, spent float64) (changed bool) {
	priority := noPriority
	count := 0
	if missed != "" {
		priority = int(missed[0])
		count = strings.Count(missed, missed[:1])
	}
	changed = priority != f.priority
	if changed || count != f.missed {
		f.since = spent
	}
	f.priority = priority
	f.missed = count
	return changed
}

// steerByPriority sets the lower priorities aside, or takes them back.
func (s *Search) steerByPriority(spent float64) {
	changed := s.focus.follow(s.Best.Score().Missed, spent)
	inTime := spent < s.parameters.GiveUpAt
	stuck := s.focus.priority > s.focus.lowest && spent > s.focus.since+s.parameters.PriorityPatience
	switch aside := len(s.Current.SetAside) > 0; {
	case aside && (changed || !inTime):
		s.TakeBackSetAside()
	case !aside && stuck && inTime:
		s.setAsideBelow(s.focus.priority)
		if len(s.Current.SetAside) == 0 {
			// They must all stay, as pinned ones do. Trying at each tick would hold the search at its best solution.
			s.focus.since = spent
		}
	case !aside && s.absences.settled() && s.Best.MissesFewer(s.Current):
		// While it tried to serve everyone, the search may have left out someone important.
		s.Adopt(s.Best.Frozen())
	}
}

// TakeBackSetAside goes on from the best solution with all who fit into it, if any have been set
// aside. A search must not end without it, since its best solution may lack all of those.
func (s *Search) TakeBackSetAside() {
	if s.focus.mustTakeBack {
		s.focus.mustTakeBack = false
		s.Adopt(s.Best.Frozen())
		s.insertUnassigned()
	}
}

// setAsideBelow goes on from the best solution, without the customers below a priority.
func (s *Search) setAsideBelow(priority int) {
	current := s.Current
	p := current.Problem
	lower := func(visit int32) bool { return p.Visits[visit].Priority < priority }
	s.Adopt(s.Best.Frozen())
	for slot := range int32(len(current.Routes)) {
		s.removeFrom(slot, lower)
	}
	current.SetAsideUnrouted(lower)
	s.focus.mustTakeBack = true
	s.absences.overloadedInFocus = route.Overloaded(p, slices.DeleteFunc(slices.Clone(p.Customers), lower))
}

// removeFrom takes some customers out of a slot's route, unless the rest would not work without them.
func (s *Search) removeFrom(slot int32, unwanted func(visit int32) bool) {
	current := s.Current
	current.Begin()
	for _, stop := range current.Routes[slot].Stops {
		if current.Evaluator.Movable(stop) && unwanted(stop) {
			current.Detach(stop)
		}
	}
	current.Compact(slot)
	if r := current.Routes[slot]; !r.Empty() {
		s.keepIfPacked(r, s.constructionLimit())
	}
}
