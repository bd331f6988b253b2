package cooperate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/decompose"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func furniture(customers int) *model.Problem {
	random := rand.New(rand.NewPCG(1, 0))
	p := &model.Problem{Loading: model.Loading{Sequential: true}}
	p.Depot.Point = &model.Point{X: 50, Y: 50}
	p.Vehicles = []model.Vehicle{{Name: "van", Count: customers / 3, Capacity: 50, Width: 2, Length: 4}}
	for i := range customers {
		c := model.Customer{Name: strconv.Itoa(i), Weight: float64(random.IntN(20))}
		c.Items = []model.Item{{Width: 0.9, Length: float64(5+random.IntN(10)) / 10}}
		c.Point = &model.Point{X: 100 * random.Float64(), Y: 100 * random.Float64()}
		p.Customers = append(p.Customers, c)
	}
	return p
}

// A table has members take their rounds in step, with no clock.
type table struct {
	t       rapid.TB
	members []*member
	meeting time.Time
	// iterations are each member's in a round.
	iterations int64
}

func newTable(t rapid.TB, size int) *table {
	m := furniture(120)
	parameters := tuning.Default()
	parameters.LeastRoutes = 2
	p := prepare.Problem(m, &parameters.Neighbours)
	rules, _ := verify.New(m)
	first, _ := search.Construct(p, parameters, []solution.Frozen{{}}, budget.New(context.Background(), 1), 0)
	all := &table{t: t, meeting: time.Unix(1e9, 0), iterations: 60}
	for index := range size {
		own := &member{
			Work: Work{
				Problem:    p,
				Parameters: &parameters.Decomposition,
				Rules:      rules,
				Search:     decompose.New(p, parameters, 1, uint64(index)),
				Report:     func([]solution.FrozenRoute) {},
			},
			checker: newRouteChecker(p, rules),
			posts:   make([]*post, size),
			stage:   search.Stage{From: 1, To: 1},
			present: []int{0, 1, 2, 3, 4}[:size],
		}
		own.Index = index
		own.setRoutes(decompose.Settled(p, first), 0)
		all.members = append(all.members, own)
	}
	return all
}

// round has each reader get the posts that reach it, after an edit.
func (all *table) round(reaches func(from, to int) bool, edit func(*post)) (turns []*turn) {
	all.meeting = all.meeting.Add(time.Second)
	for _, m := range all.members {
		t := m.beginTurn(all.meeting)
		m.work(context.Background(), t, all.iterations)
		m.endTurn(t, m.stage, false)
		turns = append(turns, t)
	}
	for to, m := range all.members {
		for from, t := range turns {
			if data, _ := t.encode(); from != to && reaches(from, to) {
				m.posts[from] = decode(data, m.Problem, from)
				edit(m.posts[from])
			}
		}
		own := *turns[to]
		own.regions = slices.Clone(own.regions)
		m.settle(&own, reaches(to, to))
		if err := m.Rules.Solution(solution.Describe(m.Problem, solution.NewFrozen(m.Problem, m.routes))); err != nil {
			all.t.Fatal(err)
		}
	}
	return turns
}

func (all *table) agreed() bool {
	return !slices.ContainsFunc(all.members, func(m *member) bool {
		return m.digest() != all.members[0].digest() || len(m.present) != len(all.members)
	})
}

func always(_, _ int) bool { return true }

func asPosted(*post) {}

func costOf(routes []solution.FrozenRoute) float64 { return solution.Frozen{Routes: routes}.Cost() }

// wantGains fails unless a member's solution has the gains of just some of the turns.
func wantGains(t *testing.T, m *member, before float64, turns ...*turn) {
	t.Helper()
	want := before
	for _, own := range turns {
		gain := costOf(own.regions[own.own].Routes) - costOf(own.improved)
		want -= gain
		if gain <= 0 {
			t.Fatalf("member %d gained nothing", own.index)
		}
	}
	if got := costOf(m.routes); math.Abs(got-want) > 1e-6 {
		t.Errorf("member %d went from %v to %v, and not to %v", m.Index, before, got, want)
	}
}

func TestGainsAddUp(t *testing.T) {
	all := newTable(t, 3)
	before := costOf(all.members[0].routes)
	turns := all.round(always, asPosted)
	wantGains(t, all.members[1], before, turns...)
	if !all.agreed() {
		t.Error("the members differ")
	}
}

func TestALateMemberLosesOnlyItsOwnWork(t *testing.T) {
	all := newTable(t, 3)
	before := costOf(all.members[0].routes)
	turns := all.round(func(from, _ int) bool { return from != 1 }, asPosted)
	for _, m := range all.members {
		wantGains(t, m, before, turns[0], turns[2])
	}
	turns = all.round(always, asPosted)
	if turns[0].Regions != 2 || turns[1].Regions != 0 || !all.agreed() {
		t.Errorf("in the next round it was no guest, or did not join: %+v", *turns[1].post)
	}
}

func TestAnUnsoundPostIsPassedOver(t *testing.T) {
	for name, forge := range map[string]func(*routeTable){
		"overlapping pieces": func(r *routeTable) {
			clear(r.X)
			clear(r.Y)
			r.Turned[0] = true
		},
		"off the floor":     func(r *routeTable) { r.X[0] = -5 },
		"a stranger":        func(r *routeTable) { r.Stops[0] = 1 << 20 },
		"the depot":         func(r *routeTable) { r.Stops[0] = 120 },
		"no such vehicle":   func(r *routeTable) { r.Numbers[0] = 40 },
		"no such type":      func(r *routeTable) { r.Types[0] = 1 },
		"one vehicle twice": func(r *routeTable) { r.Numbers[0] = r.Numbers[1] },
		"too few stops":     func(r *routeTable) { r.Stops = r.Stops[:1] },
		"too few spots": func(r *routeTable) {
			r.X, r.Y = nil, nil
			r.Turned = nil
		},
		"uneven columns": func(r *routeTable) { r.Y = nil },
	} {
		t.Run(name, func(t *testing.T) {
			all := newTable(t, 2)
			before := costOf(all.members[0].routes)
			turns := all.round(always, func(p *post) { forge(p.Routes) })
			wantGains(t, all.members[0], before, turns[0])
		})
	}
}

func TestMembersAgreeAgainWhateverPostsWereLost(t *testing.T) {
	split := 0
	arbitrary.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(2, 5).Draw(t, "members")
		all := newTable(t, size)
		all.iterations = 5
		for range rapid.IntRange(1, 3).Draw(t, "rounds") {
			lost := rapid.SliceOfN(rapid.Bool(), size*size, size*size).Draw(t, "lost")
			all.round(func(from, to int) bool { return !lost[from*size+to] }, asPosted)
		}
		if !all.agreed() {
			split++
		}
		for clean := 0; !all.agreed(); clean++ {
			all.round(always, asPosted)
			if clean == 3 {
				t.Fatal("they still differ")
			}
		}
	})
	if split < 50 {
		t.Errorf("the members differed only %d times", split)
	}
}

type fixedRate struct {
	Board
	rate int64
}

func (b fixedRate) Rate() int64 { return b.rate }

func TestMeetingsKeepToTheRateAndTheReads(t *testing.T) {
	parameters := tuning.Default()
	p := prepare.Problem(furniture(6000), &parameters.Neighbours)
	arbitrary.Check(t, func(t *rapid.T) {
		var config Config
		config.Members = rapid.IntRange(2, 256).Draw(t, "members")
		config.TimeLimit = time.Duration(rapid.IntRange(5, 3600).Draw(t, "seconds")) * time.Second
		config.AtOnce = rapid.IntRange(1, config.Members).Draw(t, "atOnce")
		config.Index = rapid.IntRange(0, config.Members-1).Draw(t, "index")
		config.Board = fixedRate{rate: rapid.Int64Range(0, 50_000).Draw(t, "rate")}
		c := newCalendar(config, p, &parameters.Decomposition, time.Now().Add(config.TimeLimit))
		round := c.round()
		withinRate := float64(c.bytes) <= round.Seconds()*float64(config.Board.Rate())
		withinReads := float64(len(c.team)*len(c.wave)) <= 2*readsPerSecond*round.Seconds()
		longest := config.TimeLimit / leastRounds
		tooShort := (!withinRate || !withinReads) && 2*round <= longest
		if round > longest || tooShort || len(c.wave) > mostMembers {
			t.Fatalf("%d of a team of %d meet every %v", len(c.wave), len(c.team), round)
		}
		waves := float64((config.Members + config.AtOnce - 1) / config.AtOnce)
		wave := float64(config.Index / config.AtOnce)
		stage := c.stageOf(c.began, c.last(round), round)
		if math.Abs(waves*stage.From-wave) > 1e-9 || math.Abs(waves*(stage.To-stage.From)-1) > 1e-9 {
			t.Fatalf("its stage is %+v", stage)
		}
	})
}

func TestTheLastStageCoolsFully(t *testing.T) {
	next := search.Stage{From: 0.25, To: 0.5, Warm: true}
	if got := lastStage(next, false); got != (search.Stage{From: 0.25, To: 1, Warm: true}) {
		t.Errorf("with no meeting it is %+v", got)
	}
	if got := lastStage(next, true); got != (search.Stage{From: 0.97, To: 1, Warm: true}) {
		t.Errorf("after a meeting it is %+v", got)
	}
}
