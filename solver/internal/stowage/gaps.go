package stowage

import (
	"math"
	"slices"
)

// mostToSpread is the most boxes that get a gap each. A word has a bit for each.
const mostToSpread = 64

// openGaps slides each box by itself, as little in all as lets the axles bear
// every leg. The play must have been found.
func (s *Stower) openGaps() bool {
	n, p := len(s.boxes), &s.program
	if n > mostToSpread {
		return false
	}
	p.reset(n)
	var ahead [mostToSpread]uint64
	for k, i := range s.byY {
		b := &s.boxes[i]
		p.atMost(float64(s.rearmost[i] - s.frontmost[i]))[i] = 1
		for _, j := range slices.Backward(s.byY[:k]) {
			if other := &s.boxes[j]; ahead[i]>>j&1 == 0 && b.inLane(other) {
				ahead[i] |= ahead[j] | 1<<j
				row := p.atMost(float64(s.frontmost[i] - s.frontmost[j] - (other.back() - other.Y)))
				row[j], row[i] = 1, -1
			}
		}
	}
	s.addUp(func(i int, b *box) float64 { return b.momentAt(s.frontmost[i]) })
	for k, l := range s.legs {
		if l.weight == 0 {
			continue
		}
		// Slides are rounded up, which may add one unit.
		for side, limit := range [2]float64{(l.moment - l.least) / l.weight, max(0, (l.most-l.moment)/l.weight-1)} {
			row := p.atMost(limit)
			for i := range s.boxes {
				if b := &s.boxes[i]; int(b.first) <= k && k <= int(b.last) {
					row[i] = float64(2*side-1) * b.weight / l.weight
				}
			}
		}
	}
	slides, work := p.solve()
	if s.spend(work / 4); slides == nil {
		return false
	}
	ys := sized(s.edges, n)
	s.edges = ys
	for k, i := range s.byY {
		ys[i] = max(s.shifted(int(i), int32(math.Ceil(max(slides[i], 0)-1e-6))), s.behind(&s.boxes[i], s.byY[:k], ys))
	}
	if front, rear := s.overloads(func(i int) int32 { return ys[i] }); front || rear {
		return false
	}
	for i, y := range ys {
		s.boxes[i].Y = y
	}
	return true
}

// A program is a linear one: the least sum of some variables, none negative, under
// upper limits. All being zero is the least sum, so the dual simplex method starts there.
type program struct {
	// cells has the row of costs and then one for each limit. Each ends with its limit.
	cells   []float64
	columns int
	// The variable of each row and each column, or slack.
	basic, free []int
	values      []float64
}

const slack = -1

func (p *program) reset(variables int) {
	p.columns, p.cells, p.basic, p.free = variables, p.cells[:0], p.basic[:0], p.free[:0]
	costs := p.atMost(0)
	for j := range variables {
		costs[j], p.free = 1, append(p.free, j)
	}
}

// atMost adds a limit, and gives its coefficients to fill in.
func (p *program) atMost(limit float64) []float64 {
	p.cells, p.basic = append(append(p.cells, make([]float64, p.columns)...), limit), append(p.basic, slack)
	return p.row(len(p.basic) - 1)
}

func (p *program) row(i int) []float64 { return p.cells[i*(p.columns+1):][:p.columns+1] }

// solve gives nil if no values keep the limits. It counts the cells that it changes.
func (p *program) solve() (values []float64, work int) {
	const tolerance = 1e-7
	for range 4 * len(p.basic) {
		leaving, worst := 0, -tolerance
		for i := 1; i < len(p.basic); i++ {
			if limit := p.row(i)[p.columns]; limit < worst {
				leaving, worst = i, limit
			}
		}
		if leaving == 0 {
			return p.read(), work
		}
		entering, least, costs := -1, math.Inf(1), p.row(0)
		for j, a := range p.row(leaving)[:p.columns] {
			if a < -tolerance && costs[j]/-a < least {
				entering, least = j, costs[j]/-a
			}
		}
		if entering < 0 {
			break
		}
		work += p.pivot(leaving, entering)
	}
	return nil, work
}

func (p *program) pivot(leaving, entering int) (work int) {
	own := p.row(leaving)
	by := own[entering]
	own[entering] = 1
	for j := range own {
		own[j] /= by
	}
	for i := range p.basic {
		if row := p.row(i); i != leaving && row[entering] != 0 {
			factor := row[entering]
			row[entering], work = 0, work+len(row)
			for j := range row {
				row[j] -= factor * own[j]
			}
		}
	}
	p.basic[leaving], p.free[entering] = p.free[entering], p.basic[leaving]
	return work
}

func (p *program) read() []float64 {
	p.values = sized(p.values, p.columns)
	clear(p.values)
	for i, variable := range p.basic {
		if variable != slack {
			p.values[variable] = p.row(i)[p.columns]
		}
	}
	return p.values
}
