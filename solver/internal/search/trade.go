package search

import "github.com/stowroute/stowroute/solver/internal/team"

// trade gives the team this thread's best plan and new routes, and takes theirs.
func (s *search) trade() {
	if s.pool.sharing = !s.member.Alone(); !s.pool.sharing {
		return
	}
	s.member.Send(team.News{Best: s.best.plan(), Routes: s.pool.fresh, Choice: s.pool.choice})
	s.pool.fresh, s.pool.choice = nil, nil
	improved := false
	for _, news := range s.member.Receive() {
		for _, r := range news.Routes {
			if s.pool.keep(r) {
				s.stower.learn(r, s.plan.keys.Of(r.Stops))
			}
		}
		improved = s.best.offer(news.Best) || improved
	}
	if improved {
		s.adoptNewBest()
	}
}
