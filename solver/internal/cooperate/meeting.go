package cooperate

import (
	"cmp"
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/stowroute/stowroute/solver/internal/budget"
)

// publish reports whether the post is on the board.
func (m *member) publish(ctx context.Context, own *post) bool {
	data, err := own.encode()
	return err == nil && m.Board.Post(ctx, data) == nil
}

// read brings the posts of some members up to date. One that cannot be read stays as it was.
func (m *member) read(ctx context.Context, indexes []int) {
	const atOnce = 8
	var reads errgroup.Group
	reads.SetLimit(atOnce)
	for _, index := range indexes {
		reads.Go(func() error {
			if data, err := m.Board.Read(ctx, index); err == nil {
				m.posts[index] = decode(data, m.Problem, index)
			}
			return nil
		})
	}
	_ = reads.Wait() // none fails
}

// gather reads the others' posts for a meeting. Until the grace is over it waits
// for those who were there in the last round, so a lost member is waited for once.
func (m *member) gather(ctx context.Context, meeting time.Time, round time.Duration) {
	unread := slices.DeleteFunc(slices.Clone(m.team), func(index int) bool { return index == m.Index })
	for pause := grace(round) / 32; len(unread) > 0; pause += pause / 2 {
		left := time.Until(meeting.Add(grace(round)))
		awake := budget.Sleep(ctx, min(pause, left))
		m.read(ctx, unread)
		if !awake || left <= pause {
			return
		}
		unread = slices.DeleteFunc(unread, func(index int) bool {
			p := m.posts[index]
			return !p.since(meeting.Add(-round-round/8)) || p.since(meeting)
		})
	}
}

// since reports whether the member has posted since a time, and means to go on.
func (p *post) since(t time.Time) bool { return p != nil && !p.Last && p.Meeting >= t.UnixMilli() }

// A group is the posts of members who divided the same solution alike, by index.
type group []*post

// groups sorts posts into groups. The first is the one whose solution has had the most
// rounds, and of those the largest.
func groups(posts []*post) (all []group) {
	for _, p := range posts {
		if p == nil || p.Regions == 0 {
			continue
		}
		at := slices.IndexFunc(all, func(g group) bool { return g.shares(p) })
		if at < 0 {
			at = len(all)
			all = append(all, nil)
		}
		all[at] = append(all[at], p)
	}
	slices.SortStableFunc(all, func(a, b group) int { return cmp.Or(b[0].Rounds-a[0].Rounds, len(b)-len(a)) })
	return all
}

// shares reports whether a post belongs in the group.
func (g group) shares(p *post) bool {
	return p.Meeting == g[0].Meeting && p.Base == g[0].Base && p.Regions == g[0].Regions
}

// byRank has the post with each region's routes, or nil.
func (g group) byRank() []*post {
	ranked := make([]*post, g[0].Regions)
	for _, p := range slices.Backward(g) {
		if p.Routes != nil {
			ranked[p.Rank] = p
		}
	}
	return ranked
}

// complete reports whether the group's posts hold a whole solution.
func (g group) complete() bool { return !slices.Contains(g.byRank(), nil) }

// posted reports whether any of the group's posts holds routes.
func (g group) posted() bool {
	return slices.ContainsFunc(g, func(p *post) bool { return p.Routes != nil })
}
