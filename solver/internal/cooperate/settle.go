package cooperate

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/decompose"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// settle makes the next round's solution, members and stage from a meeting's posts.
// Members who have read the same posts come to the same result.
func (m *member) settle(t *turn, heard bool) {
	meeting := time.UnixMilli(t.Meeting)
	m.posts[m.Index] = nil
	// The others go on without a member whom they have not heard, and so must it.
	sharedRound := func(p *post) bool { return p.since(meeting) && p.Base == t.Base && p.Regions > 0 }
	if heard || !slices.ContainsFunc(m.posts, sharedRound) {
		m.posts[m.Index] = t.post
	}
	useless := func(g group) bool { return g[0].Meeting != t.Meeting && !g.complete() }
	all := slices.DeleteFunc(groups(m.posts), useless)
	chosen := m.takeSolution(all, t)
	leading := len(all) > 0 && all[0][0] == t.post
	// Whoever held another solution can have taken this one only if all of it was posted.
	openToAll := chosen.posted() && chosen.complete() && chosen[0].Meeting == t.Meeting && chosen[0] == all[0][0]

	var stage search.Stage
	m.present = nil
	m.wanted = false
	for _, p := range m.posts {
		if !p.since(meeting) {
			continue
		}
		if leading && p != t.post {
			m.wanted = true
		}
		holdsChosen := openToAll || p.Base == chosen[0].Base && (chosen.posted() || p == t.post)
		if p.Meeting == t.Meeting && holdsChosen {
			m.present = append(m.present, p.index)
			stage.From = max(stage.From, p.From)
			stage.To = max(stage.To, p.To)
		}
	}
	if len(m.present) == 0 {
		m.present = []int{m.Index}
		stage = search.Stage{From: t.From, To: t.To}
	}
	m.stage.Warm = chosen[0].Warm
	m.setStage(stage, chosen[0].Reached)
}

// takeSolution goes on from the first group if its solution can be had, and otherwise
// from this member's own. It returns the one that it took.
func (m *member) takeSolution(all []group, t *turn) group {
	for i, g := range all {
		if g[0].Meeting == t.Meeting && g[0].Base == t.Base && (g.posted() || g[0] == t.post) {
			m.merge(g, t)
			return g
		}
		if i == 0 && g[0].Rounds > m.rounds {
			adopted := m.adopt(g)
			if adopted {
				return g
			}
		}
	}
	// This member was a guest, and no host has posted routes.
	return group{t.post}
}

// merge puts each sound post of a group in the place of its region.
func (m *member) merge(g group, t *turn) {
	posted := g.byRank()
	regions := t.regions
	if len(posted) != len(regions) {
		regions = m.divide(len(posted))
	}
	if slices.Contains(g, t.post) && posted[t.Rank] == nil {
		posted[t.Rank] = t.post
	}
	for rank, p := range posted {
		if p == nil {
			continue
		}
		routes := t.improved
		if p != t.post {
			var sound bool
			routes, sound = m.checker.read(*p.Routes)
			if !sound {
				continue
			}
		}
		before := regions[rank].Routes
		regions[rank].Routes = routes
		if !m.checker.together(decompose.RoutesOf(regions...)) {
			regions[rank].Routes = before
		}
	}
	m.setRoutes(decompose.RoutesOf(regions...), g[0].Rounds)
}

// adopt takes the solution of a group if that is complete and sound, and reports whether it was.
func (m *member) adopt(g group) bool {
	if !g.complete() {
		return false
	}
	var all []solution.FrozenRoute
	for _, p := range g.byRank() {
		routes, sound := m.checker.read(*p.Routes)
		if !sound {
			return false
		}
		all = append(all, routes...)
	}
	sound := m.checker.together(all)
	if sound {
		m.setRoutes(all, g[0].Rounds)
	}
	return sound
}
