package cooperate

import (
	"math"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/search"
)

const (
	// Every member reads every other at each meeting. Teams are kept small, and
	// rounds long, so that one team makes about readsPerSecond.
	mostMembers    = 64
	readsPerSecond = 200
	// A time limit has usualRounds. It has leastRounds whatever the board's rate.
	usualRounds   = 24
	leastRounds   = 4
	shortestRound = 250 * time.Millisecond
)

// A calendar says who meets, and when. Members work it out alike, each by itself.
type calendar struct {
	Config
	// team has the indexes of those who meet.
	team []int
	// wave has those of the team who are expected to run at the same time as this member.
	wave []int
	// bytes is what all teams post at one meeting.
	bytes           int
	began, deadline time.Time
}

func newCalendar(config Config, p *problem.Problem, parameters *tuning.Decomposition, deadline time.Time) calendar {
	byReads := math.Sqrt(readsPerSecond * config.TimeLimit.Seconds() / leastRounds)
	size := max(1, min(mostMembers, int(byReads), len(p.Customers)/parameters.LeastCustomers))
	teams := (config.AtOnce + size - 1) / size
	const bytesPerPost = 1 << 10
	c := calendar{
		Config:   config,
		bytes:    teams*postedBytes(p) + config.AtOnce*bytesPerPost,
		began:    time.Now().Add(-config.Spent),
		deadline: deadline,
	}
	for index := config.Index % teams; index < config.Members; index += teams {
		c.team = append(c.team, index)
		if index/config.AtOnce == config.Index/config.AtOnce {
			c.wave = append(c.wave, index)
		}
	}
	return c
}

// round is the time between meetings. They are at its multiples, and it is a
// power of two, so members who differ on it for a while still meet.
func (c *calendar) round() time.Duration {
	together := len(c.team) * c.AtOnce / c.Members
	forPosts := float64(c.bytes) / float64(max(c.Board.Rate(), 1))
	forReads := float64(len(c.team)*together) / readsPerSecond
	least := max(forPosts, forReads, c.TimeLimit.Seconds()/usualRounds)
	round := shortestRound
	for round.Seconds() < least && 2*round <= c.TimeLimit/leastRounds {
		round *= 2
	}
	return round
}

// grace is how long after a meeting a post still counts.
func grace(round time.Duration) time.Duration {
	return min(max(round/4, 500*time.Millisecond), round/2, 5*time.Second)
}

// next gives the first meeting that leaves some time to work, and whether this
// member has the time to come to it.
func (c *calendar) next(after time.Time, round time.Duration) (meeting time.Time, inTime bool) {
	meeting = after.Add(round / 8).Truncate(round).Add(round)
	return meeting, !meeting.After(c.last(round))
}

// last is the last meeting whose grace ends by the deadline.
func (c *calendar) last(round time.Duration) time.Time {
	return c.deadline.Add(-grace(round)).Truncate(round)
}

// stageOf is the part of the cooling that falls between two times. Each wave has
// its share of the whole, which ends at its last meeting.
func (c *calendar) stageOf(from, to time.Time, round time.Duration) search.Stage {
	waves := (c.Members + c.AtOnce - 1) / c.AtOnce
	at := func(t time.Time) float64 {
		own := float64(t.Sub(c.began)) / float64(max(c.last(round).Sub(c.began), 1))
		return (float64(c.Index/c.AtOnce) + min(max(own, 0), 1)) / float64(waves)
	}
	return search.Stage{From: at(from), To: at(to)}
}
