package solver

import (
	"context"
	"time"

	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
)

// Offer is what one solve has found that may help another.
type Offer struct {
	Best *model.Solution
	// Routes are packed routes that may be part of a better solution.
	Routes []model.Route
}

// Share passes on this solve's offer and returns those of others. Whatever in
// them fails verification is ignored.
type Share func(ctx context.Context, own Offer) []Offer

// The most stops in the routes of one offer, which keeps it to about 100 kB
// compressed.
const mostOfferedStops = 8000

// share speaks for the other solves as one more member of the team.
func (s *solve) share(ctx context.Context, group *team.Team, member *team.Member) {
	var choice []solution.FrozenRoute
	for budget.Sleep(ctx, max(s.options.ShareEvery, 10*time.Millisecond)) {
		best, _, ok := group.Standing()
		if !ok {
			continue
		}
		for _, news := range member.Receive() {
			choice = append(choice, news.Choice...)
		}
		choice = s.latest(choice)
		own := Offer{Best: solution.Describe(s.problem, best), Routes: solution.DescribeRoutes(s.problem, choice)}
		for _, offer := range s.options.Share(ctx, own) {
			member.Send(s.reader.news(offer))
		}
	}
}

// latest keeps as many of the last routes as one offer holds.
func (s *solve) latest(routes []solution.FrozenRoute) []solution.FrozenRoute {
	size := 0
	for i := len(routes) - 1; i >= 0; i-- {
		for _, stop := range routes[i].Stops {
			size += 1 + len(s.problem.Visits[stop].Pieces)/3
		}
		if size > mostOfferedStops {
			return routes[i+1:]
		}
	}
	return routes
}
