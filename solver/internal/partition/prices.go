package partition

import "slices"

// Prices are dual values: what each customer is worth, and what one vehicle of
// each type is. No column of their problem has a negative reduced cost.
type Prices struct {
	Row   [MostRows]float64
	group []float64
	// Floor is a lower bound: any partition costs at least this plus the
	// reduced costs of its columns.
	Floor float64
}

// Vehicle is the worth of one vehicle of a group.
func (p *Prices) Vehicle(group int) float64 { return p.group[group] }

// Reduced is what the column costs beyond the worth of its customers.
func (p *Prices) Reduced(c *Column) float64 { return c.Cost + p.group[c.Group] - c.Rows.sum(&p.Row) }

const (
	pricingRounds = 4
	stepsPerRound = 50
	// Steps look only at this many of the cheapest columns for each row.
	corePerRow = 12
)

// Price raises a Lagrangian bound by the volume algorithm (Barahona and Anbil
// 2000), from a guess at each row's price. Every row must have a column.
func (s *Solver) Price(p Problem, guess *[MostRows]float64) *Prices {
	best := &Prices{Row: *guess, group: slices.Clone(s.groupGuess)}
	if len(best.group) != len(p.Limits) {
		best.group = make([]float64, len(p.Limits))
	}
	v := volume{problem: p, pace: 0.3}
	for range pricingRounds {
		v.core = s.core(v.core[:0], p, best)
		v.climb(best)
		s.Work += 4 * (stepsPerRound*len(v.core) + len(p.Columns))
	}
	best.settle(p)
	s.groupGuess = best.group
	return best
}

// core appends the columns that the prices make most attractive.
func (s *Solver) core(core []Column, p Problem, prices *Prices) []Column {
	var cheapest [MostRows][corePerRow]priced
	var count [MostRows]int
	for i := range p.Columns {
		own := priced{reduced: float32(prices.Reduced(&p.Columns[i])), index: int32(i)}
		for row := range p.Columns[i].Rows.all {
			list, at := &cheapest[row], count[row]
			if at < corePerRow {
				count[row]++
			} else if at--; own.reduced >= list[at].reduced {
				continue
			}
			for ; at > 0 && list[at-1].reduced > own.reduced; at-- {
				list[at] = list[at-1]
			}
			list[at] = own
		}
	}
	s.path = s.path[:0]
	for row := range p.Rows {
		for _, c := range cheapest[row][:count[row]] {
			s.path = append(s.path, c.index)
		}
	}
	slices.Sort(s.path)
	for _, i := range slices.Compact(s.path) {
		core = append(core, p.Columns[i])
	}
	s.path = s.path[:0]
	return core
}

// volume moves prices along a running mean of subgradients.
type volume struct {
	problem Problem
	core    []Column
	pace    float64
}

func (v *volume) climb(best *Prices) {
	const memory = 0.85
	p := &v.problem
	size := p.Rows + len(p.Limits)
	direction, slope := make([]float64, size), make([]float64, size)
	best.Floor = v.relax(best, direction)
	trial := Prices{group: make([]float64, len(p.Limits))}
	for range stepsPerRound {
		norm := 1e-9
		for i, d := range direction {
			if i < p.Rows || d > 0 || best.group[i-p.Rows] > 0 {
				norm += d * d
			}
		}
		step := v.pace * max(p.Bound-best.Floor, p.Bound*1e-3) / norm
		for row := range p.Rows {
			trial.Row[row] = best.Row[row] + step*direction[row]
		}
		for g := range trial.group {
			trial.group[g] = max(0, best.group[g]+step*direction[p.Rows+g])
		}
		trial.Floor = v.relax(&trial, slope)
		for i := range direction {
			direction[i] = memory*direction[i] + (1-memory)*slope[i]
		}
		if trial.Floor > best.Floor {
			*best, trial = trial, *best
			v.pace = min(2, v.pace*1.25)
		} else {
			v.pace = max(0.002, v.pace*0.9)
		}
	}
}

// relax gives the Lagrangian bound of the core, and its subgradient.
func (v *volume) relax(prices *Prices, slope []float64) float64 {
	p := &v.problem
	bound := prices.worth(p)
	for row := range p.Rows {
		slope[row] = 1
	}
	for g, limit := range p.Limits {
		slope[p.Rows+g] = -float64(limit)
	}
	for i := range v.core {
		c := &v.core[i]
		if reduced := prices.Reduced(c); reduced < 0 {
			bound += reduced
			slope[p.Rows+int(c.Group)]++
			for row := range c.Rows.all {
				slope[row]--
			}
		}
	}
	return bound
}

func (p *Prices) worth(problem *Problem) (sum float64) {
	for _, price := range p.Row[:problem.Rows] {
		sum += price
	}
	for g, limit := range problem.Limits {
		sum -= p.group[g] * float64(limit)
	}
	return sum
}

// settle lowers prices until no reduced cost is negative, then raises each as
// far as that allows.
func (p *Prices) settle(problem Problem) {
	columns := problem.Columns
	var near []*Column // only these can hold a price back
	mostRise := problem.Bound / float64(problem.Rows) / 20
	for i := range columns {
		c := &columns[i]
		reduced := p.Reduced(c)
		if reduced < mostRise*float64(c.Rows.count()) {
			near = append(near, c)
		}
		if reduced < 0 {
			for row := range c.Rows.all {
				p.Row[row] += reduced / float64(c.Rows.count())
			}
		}
	}
	for row := range problem.Rows {
		rise := mostRise
		for _, c := range near {
			if c.Rows.has(row) {
				rise = min(rise, p.Reduced(c))
			}
		}
		p.Row[row] += max(rise, 0)
	}
	p.Floor = p.worth(&problem)
}
