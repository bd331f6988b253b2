package team

import (
	"sync"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

func costing(cost float64) solution.Frozen {
	only := solution.FrozenRoute{Stops: []int32{1}, Score: score.Score{Served: 1, Cost: cost}}
	return solution.Frozen{Routes: []solution.FrozenRoute{only}}
}

func TestLockstepDeliversEachRoundWhole(t *testing.T) {
	_, members := New(4, true)
	var all sync.WaitGroup
	for i, m := range members {
		all.Go(func() {
			defer m.Leave()
			// The members leave one by one, after 50, 100, 150 and 200 rounds.
			for round := range 50 * (i + 1) {
				m.Send(News{Best: costing(float64(round))})
				received := m.Receive()
				if want := 3 - round/50; len(received) != want {
					t.Errorf("round %d brings %d news, want %d", round, len(received), want)
				}
				for _, news := range received {
					if from := news.Best.Score().Cost; from != float64(round) {
						t.Errorf("round %d brings news of round %v", round, from)
					}
				}
			}
		})
	}
	all.Wait()
}

func TestUnreadNewsIsBounded(t *testing.T) {
	_, members := New(2, false)
	for round := range 1000 {
		members[0].Send(News{Best: costing(float64(round))})
	}
	received := members[1].Receive()
	if len(received) != mostUnread || received[mostUnread-1].Best.Score().Cost != 999 {
		t.Errorf("%d news are kept, or not the latest", len(received))
	}
}

func TestStandingIsTheBestReportAndTheIterationsOfAll(t *testing.T) {
	all, members := New(3, false)
	if _, _, ok := all.Standing(); ok {
		t.Error("there is a standing before any report")
	}
	tied := costing(7)
	tied.Routes[0].Stops = []int32{2}
	members[2].Report(tied, 300)
	members[1].Report(costing(7), 20)
	members[0].Report(costing(9), 1)

	best, iterations, ok := all.Standing()
	if !ok || best.Score().Cost != 7 || iterations != 321 {
		t.Fatalf("the standing is %+v after %d iterations", best, iterations)
	}
	if best.Routes[0].Stops[0] != 1 {
		t.Error("a tie did not go to the first member")
	}
}

func TestNewsReachesTheOthersOnce(t *testing.T) {
	_, members := New(3, false)
	members[2].Leave()
	members[0].Send(News{Best: costing(5)})
	for _, c := range []struct {
		who          string
		member, news int
	}{
		{who: "the sender", member: 0, news: 0},
		{who: "another member", member: 1, news: 1},
		{who: "that member again", member: 1, news: 0},
		{who: "one who has left", member: 2, news: 0},
	} {
		received := members[c.member].Receive()
		if len(received) != c.news {
			t.Errorf("%s gets %d news, want %d", c.who, len(received), c.news)
		}
	}
}
