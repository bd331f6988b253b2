// Package cooperate has solves in different processes anneal one solution together.
// Nobody leads. In each round all divide the same solution alike, and each improves
// its own region. At a meeting, set by the clock, each posts its routes and reads
// the others'. A region that was not posted in time stays as it was.
//
// A member who holds another solution, as after a restart, takes over the one that
// has had the most rounds as soon as one meeting's posts hold all of it.
package cooperate

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/decompose"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/verify"
)

// Board holds the latest post of each member.
type Board interface {
	Post(ctx context.Context, message []byte) error
	Read(ctx context.Context, index int) ([]byte, error)
	// Rate is the bytes a second that all members may post between them.
	Rate() int64
}

// Config says which member this is.
type Config struct {
	Board Board
	// Members run AtOnce at a time, in the order of their Index.
	Index, Members, AtOnce int
	// TimeLimit is that of each member, of which earlier attempts have Spent some.
	TimeLimit, Spent time.Duration
}

// Work is what a member works on, and with.
type Work struct {
	Problem    *problem.Problem
	Parameters *tuning.Decomposition
	Rules      *verify.Checker
	Search     *decompose.Search
	// Report is told of each solution that the member comes to know.
	Report func([]solution.FrozenRoute)
}

// A member is one of the solves that work together.
type member struct {
	calendar
	Work
	checker routeChecker
	posts   []*post // by index

	// routes are the solution that this member holds.
	routes []solution.FrozenRoute
	// rounds counts those that the solution has had, and the next takes it through stage.
	rounds int
	stage  search.Stage
	// present are the indexes of those who share the next round.
	present []int
	// wanted is whether others may need this member's routes though it works alone.
	wanted bool
}

// Run improves a first solution until the context's deadline. Members with the same
// first solution share their first round.
func Run(ctx context.Context, config Config, w Work, first []solution.FrozenRoute, warm bool) {
	deadline, _ := ctx.Deadline()
	m := &member{
		calendar: newCalendar(config, w.Problem, w.Parameters, deadline),
		Work:     w,
		checker:  newRouteChecker(w.Problem, w.Rules),
		posts:    make([]*post, config.Members),
		stage:    search.Stage{Warm: warm},
	}
	m.setRoutes(first, 0)
	round := m.round()
	m.join(ctx, round)
	met := false
	for ctx.Err() == nil {
		meeting, inTime := m.next(time.Now(), round)
		if !inTime {
			break
		}
		m.takePart(ctx, meeting, round)
		met = true
		round = m.round()
	}
	m.Search.OnProgress = m.Report
	m.Search.Improve(ctx, decompose.Whole(m.Problem, m.routes), lastStage(m.stage, met), 0)
}

// lastStage is for the time after the last meeting. It cools the solution fully, since no
// later wave may run. A member that has been to a meeting has too little time to heat it first.
func lastStage(stage search.Stage, met bool) search.Stage {
	const nearlyCold = 0.97
	stage.To = 1
	if met {
		stage.From = nearlyCold
	}
	return stage
}

// setRoutes puts the routes in the order that all members have them in.
func (m *member) setRoutes(routes []solution.FrozenRoute, rounds int) {
	m.routes = slices.Clone(routes)
	m.rounds = rounds
	slices.SortFunc(m.routes, func(a, b solution.FrozenRoute) int {
		return int(cmp.Or(a.Vehicle.Type-b.Vehicle.Type, a.Vehicle.Number-b.Vehicle.Number))
	})
	m.Report(m.routes)
}

// digest is the same for members who hold the same solution after as many rounds.
func (m *member) digest() uint64 {
	digest := uint64(m.rounds)
	for _, r := range m.routes {
		digest = random.Mix(digest + uint64(r.Vehicle.Type)<<32 + uint64(r.Vehicle.Number))
		for _, stop := range r.Stops {
			digest = random.Mix(digest + uint64(stop))
		}
	}
	return digest
}

// join takes over the solution on the board, if there is one, and announces this
// member. If others are under way, it is their guest until they have seen it.
func (m *member) join(ctx context.Context, round time.Duration) {
	ctx, cancel := context.WithTimeout(ctx, round)
	defer cancel()
	m.read(ctx, m.team)
	now := time.Now()
	reached := 0.0
	for _, g := range groups(m.posts) {
		adopted := m.adopt(g)
		if adopted {
			reached = g[0].Reached
			m.stage.Warm = g[0].Warm
			break
		}
	}
	m.posts[m.Index] = nil
	m.present = m.wave
	underWay := func(p *post) bool { return p.since(now.Add(-2*round)) && p.Rounds > 0 }
	if slices.ContainsFunc(m.posts, underWay) {
		m.present = nil
	}
	meeting, _ := m.next(now, round)
	m.setStage(m.stageOf(now, meeting, round), reached)
	m.publish(ctx, &post{Meeting: now.UnixMilli()})
}

// setStage sets the next round's stage. A solution that has been much colder is heated less.
func (m *member) setStage(stage search.Stage, reached float64) {
	const muchColder = 0.25
	stage.Warm = m.stage.Warm || stage.From < reached-muchColder
	m.stage = stage
}

// A turn is a member's part in one round.
type turn struct {
	*post
	regions []decompose.Region
	// own is the region that it works on, and improved its routes afterwards.
	own      int
	improved []solution.FrozenRoute
}

// takePart works until a meeting, and then takes in the others' work.
func (m *member) takePart(ctx context.Context, meeting time.Time, round time.Duration) {
	t := m.beginTurn(meeting)
	working, stop := context.WithDeadline(ctx, meeting)
	defer stop()
	m.work(working, t, 0)
	awake := budget.Sleep(ctx, time.Until(meeting))
	if !awake {
		return
	}
	following, inTime := m.next(meeting, round)
	m.endTurn(t, m.stageOf(meeting, following, round), !inTime)

	ctx, cancel := context.WithDeadline(ctx, meeting.Add(2*grace(round)))
	defer cancel()
	published := m.publish(ctx, t.post)
	heard := published && time.Since(meeting) < grace(round)
	m.gather(ctx, meeting, round)
	m.settle(t, heard)
}

// beginTurn divides the solution. A guest works on another's region, for its own result alone.
func (m *member) beginTurn(meeting time.Time) *turn {
	t := &turn{post: &post{
		Meeting: meeting.UnixMilli(),
		Base:    m.digest(),
		Rounds:  m.rounds + 1,
		Reached: m.stage.To,
		Warm:    m.stage.Warm,
		index:   m.Index,
	}}
	count := max(1, min(len(m.present), mostMembers, len(m.routes)/m.Parameters.LeastRoutes))
	t.regions = m.divide(count)
	t.own = m.Index % count
	if rank := slices.Index(m.present, m.Index); rank >= 0 && rank < count {
		t.Rank = rank
		t.Regions = count
		t.own = rank
	}
	return t
}

func (m *member) divide(count int) []decompose.Region {
	return decompose.Divide(m.Problem, m.Parameters, decompose.Whole(m.Problem, m.routes), count, m.digest())
}

// work improves the member's region, for so many iterations or, with none, until the context's deadline.
func (m *member) work(ctx context.Context, t *turn, iterations int64) {
	others := decompose.RoutesOf(slices.Concat(t.regions[:t.own], t.regions[t.own+1:])...)
	m.Search.OnProgress = func(routes []solution.FrozenRoute) { m.Report(slices.Concat(others, routes)) }
	t.improved = m.Search.Improve(ctx, t.regions[t.own], m.stage, iterations).Routes
}

// endTurn completes the post.
func (m *member) endTurn(t *turn, next search.Stage, last bool) {
	t.From, t.To = next.From, next.To
	t.Last = last
	if t.Regions > 1 || t.Regions == 1 && (m.wanted || last) {
		t.Routes = tabulate(m.Problem, t.improved)
	}
}
