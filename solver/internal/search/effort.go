package search

import "math"

// effort decides which attempts to pack are worth their work. It learns what a
// success has cost for attempts of each sort, and each iteration draws the most
// that it will pay: usually little, sometimes a lot. A load that the search
// keeps asking for is so tried harder and harder.
type effort struct {
	// limit is the work that this iteration will pay for one success.
	limit float64
	// usual is the least limit, steered to hold packing to its share of the time.
	usual float64
	// most grows as the search goes on, so that no one attempt swallows it.
	most     float64
	lastWork int
	// thorough is set where a load seldom fits once an attempt on it has failed.
	// Work is then better left to breeding, which asks for fresh loads.
	thorough bool
	debt     float64
	history  *[mostTries][sizeClasses][tightnessClasses]yield
}

// An attempt is the next try on a load. Its tightness is the percentage of the
// floor that it covers, as the knack corrects it.
type attempt struct{ tries, tightness, pieces int }

type yield struct{ work, successes float32 }

const (
	mostTries = 20
	// Each percent of tightness from the loosest up has a class.
	loosest, tightnessClasses = 65, 44
	sizeClasses               = 12
	// The guess at a first attempt's work for each piece, until there is history.
	workPerPiece = 15
	// Serving a customer at all is worth far more than a cheaper route.
	aloneFactor = 100
	// The limit while the first plan is built, and the least of usual.
	openingLimit = 5000
	leastUsual   = 30
	// Where attempts are thorough: the most of usual, and the share of the work
	// that is left to breeding.
	mostUsual, thoroughCut = 350, 0.7
	// An iteration pays at most usual over this…
	rarestDraw = 0.006
	// …and at most this share of the work that has been allowed so far.
	mostShare = 0.03
	// The work that packing may take. More finds tighter loads, in fewer iterations.
	packingPerIteration = 50
)

func newEffort() effort {
	return effort{limit: openingLimit, usual: 300, most: openingLimit, history: new([mostTries][sizeClasses][tightnessClasses]yield)}
}

func (e *effort) yield(a attempt) *yield {
	size := a.pieces / 3
	if size >= 8 {
		size = 8 + min(3, a.pieces/50)
	}
	return &e.history[a.tries][size][max(0, min(tightnessClasses-1, a.tightness-loosest))]
}

// price is the work that one success is expected to take.
func (e *effort) price(a attempt) float64 {
	if a.tries >= mostTries {
		return math.Inf(1)
	}
	y := e.yield(a)
	return float64((y.work + float32(workPerPiece*a.pieces<<a.tries)) / (y.successes + 1))
}

func (e *effort) worth(a attempt, alone bool) bool {
	if alone {
		return a.tries == 0 || e.price(a) <= aloneFactor*e.limit
	}
	return e.price(a) <= e.limit
}

func (e *effort) learn(a attempt, work int, success bool) {
	y := e.yield(a)
	if y.work += float32(work); success {
		y.successes++
	}
	// Old results fade, since the loads asked for change as the search cools.
	if y.successes > 200 {
		y.work, y.successes = y.work/2, y.successes/2
	}
}

func (e *effort) draw(r *random) { e.limit = min(e.usual/max(r.float(), rarestDraw), e.most) }

// steer is called once a tick with all the work done so far, and returns the
// work that it has no use for.
func (e *effort) steer(work int, generosity float64) (unspent float64) {
	allowed := packingPerIteration * iterationsPerTick * generosity
	if e.thorough {
		allowed, unspent = allowed*(1-thoroughCut), allowed*thoroughCut
	}
	e.debt = min(e.debt+float64(work-e.lastWork)-allowed, 200*allowed)
	if surplus := -20*allowed - e.debt; surplus > 0 {
		e.debt, unspent = e.debt+surplus, unspent+surplus
	}
	e.lastWork, e.most = work, e.most+mostShare*allowed
	if e.debt > 0 {
		e.usual = max(leastUsual, e.usual*0.99)
	} else {
		e.usual = min(e.most, e.usual*1.01)
	}
	if e.thorough {
		e.usual = min(e.usual, mostUsual*generosity)
	}
	return unspent
}
