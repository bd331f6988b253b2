package loading

import "math"

// history learns what a success has cost for attempts of each sort.
type history struct {
	workPerPiece int
	yields       [mostTries][sizeClasses][tightnessClasses]yield
}

// An attempt is the next try on a load. Its tightness is the percentage of the
// floor that it covers, as the packability model corrects it.
type attempt struct{ tries, tightness, pieces int }

// A yield is what the attempts of one sort have taken and given.
type yield struct{ work, successes float32 }

const (
	mostTries = 20
	// Each percent of tightness from the loosest up has a class.
	loosest          = 65
	tightnessClasses = 44
	sizeClasses      = 12
)

func (h *history) yield(a attempt) *yield {
	size := a.pieces / 3
	if size >= 8 {
		size = 8 + min(3, a.pieces/50)
	}
	return &h.yields[a.tries][size][max(0, min(tightnessClasses-1, a.tightness-loosest))]
}

// expectedWork is what one success is expected to take.
func (h *history) expectedWork(a attempt) float64 {
	if a.tries >= mostTries {
		return math.Inf(1)
	}
	y := h.yield(a)
	return float64((y.work + float32(h.workPerPiece*a.pieces<<a.tries)) / (y.successes + 1))
}

func (h *history) learn(a attempt, work int, success bool) {
	y := h.yield(a)
	y.work += float32(work)
	if success {
		y.successes++
	}
	// Where nothing has packed yet, tighter loads need not be tried to learn the same.
	if y.successes == 0 {
		h.chargeTighter(a, work)
	}
	// Old results fade, since the loads asked for change as the search cools.
	if y.successes > 200 {
		y.work /= 2
		y.successes /= 2
	}
}

// chargeTighter counts the work of a failed attempt against each tighter class that has had no success.
func (h *history) chargeTighter(a attempt, work int) {
	for a.tightness = max(a.tightness, loosest) + 1; a.tightness < loosest+tightnessClasses; a.tightness++ {
		if tighter := h.yield(a); tighter.successes == 0 {
			tighter.work += float32(work)
		}
	}
}
