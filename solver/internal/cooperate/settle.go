package cooperate

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/decompose"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// settle makes the next round's plan, members and stage from a meeting's posts.
// Members who have read the same posts come to the same.
func (m *member) settle(t *turn, heard bool) {
	meeting := time.UnixMilli(t.Meeting)
	m.posts[m.Index] = nil
	// The others go on without a member whom they have not heard, and so must it.
	if heard || !slices.ContainsFunc(m.posts, func(p *post) bool { return p.since(meeting) && p.Base == t.Base && p.Regions > 0 }) {
		m.posts[m.Index] = t.post
	}
	all := slices.DeleteFunc(groups(m.posts), func(g group) bool { return g[0].Meeting != t.Meeting && !g.complete() })
	chosen := m.takePlan(all, t)
	leading := len(all) > 0 && all[0][0] == t.post
	// Whoever held another plan can have taken this one only if all of it was posted.
	open := chosen.posted() && chosen.complete() && chosen[0].Meeting == t.Meeting && chosen[0] == all[0][0]

	var stage search.Stage
	m.present, m.wanted = nil, false
	for _, p := range m.posts {
		m.wanted = m.wanted || leading && p != t.post && p.since(meeting)
		if p.since(meeting) && p.Meeting == t.Meeting && (open || p.Base == chosen[0].Base && (chosen.posted() || p == t.post)) {
			m.present = append(m.present, p.index)
			stage.From, stage.To = max(stage.From, p.From), max(stage.To, p.To)
		}
	}
	if len(m.present) == 0 {
		m.present, stage = []int{m.Index}, search.Stage{From: t.From, To: t.To}
	}
	m.stage.Warm = chosen[0].Warm
	m.setStage(stage, chosen[0].Reached)
}

// takePlan goes on from the first group if its plan can be had, and otherwise
// from this member's own. It returns the one that it took.
func (m *member) takePlan(all []group, t *turn) group {
	for i, g := range all {
		if g[0].Meeting == t.Meeting && g[0].Base == t.Base && (g.posted() || g[0] == t.post) {
			m.merge(g, t)
			return g
		}
		if i == 0 && g[0].Rounds > m.rounds && g.complete() && m.adopt(g) {
			return g
		}
	}
	// This member was a guest, and no host has posted routes.
	return group{t.post}
}

// merge puts each sound post of a group in the place of its region.
func (m *member) merge(g group, t *turn) {
	posted, regions := g.byRank(), t.regions
	if len(posted) != len(regions) {
		regions = m.divide(len(posted))
	}
	if slices.Contains(g, t.post) && posted[t.Rank] == nil {
		posted[t.Rank] = t.post
	}
	for rank, p := range posted {
		routes, sound := t.improved, p == t.post
		if p != nil && p != t.post {
			routes, sound = m.checker.read(*p.Routes)
		}
		if before := regions[rank].Routes; sound {
			if regions[rank].Routes = routes; !m.checker.together(decompose.RoutesOf(regions...)) {
				regions[rank].Routes = before
			}
		}
	}
	m.setPlan(decompose.RoutesOf(regions...), g[0].Rounds)
}

// adopt takes the plan of a complete group, and reports whether it is sound.
func (m *member) adopt(g group) bool {
	var plan []solution.FrozenRoute
	for _, p := range g.byRank() {
		routes, sound := m.checker.read(*p.Routes)
		if !sound {
			return false
		}
		plan = append(plan, routes...)
	}
	sound := m.checker.together(plan)
	if sound {
		m.setPlan(plan, g[0].Rounds)
	}
	return sound
}
