package stowage

import "math"

// A simplex solves a linear program: the least sum of some variables, none negative, under linear
// constraints. No sum is less than that of all being zero, so the dual simplex method starts there.
type simplex struct {
	// tableau has the row of costs and then one for each constraint. Each row ends with its limit.
	tableau []float64
	columns int
	// basic has the variable of each row, and nonbasic that of each column. Either may be slack.
	basic, nonbasic []int
	values          []float64
}

const slack = -1

// reset starts a program with no constraints.
func (p *simplex) reset(variables int) {
	p.columns = variables
	p.tableau = p.tableau[:0]
	p.basic = p.basic[:0]
	p.nonbasic = p.nonbasic[:0]
	costs := p.atMost(0)
	for j := range variables {
		costs[j] = 1
		p.nonbasic = append(p.nonbasic, j)
	}
}

// atMost adds a constraint, and gives its coefficients to fill in.
func (p *simplex) atMost(limit float64) []float64 {
	p.tableau = append(p.tableau, make([]float64, p.columns)...)
	p.tableau = append(p.tableau, limit)
	p.basic = append(p.basic, slack)
	return p.row(len(p.basic) - 1)
}

func (p *simplex) row(i int) []float64 { return p.tableau[i*(p.columns+1):][:p.columns+1] }

// solve gives the variables' values, or nil if none keep the constraints. Its work is the cells that it changes.
func (p *simplex) solve() (values []float64, work int) {
	for range 4 * len(p.basic) {
		leaving := p.mostBrokenRow()
		if leaving < 0 {
			return p.readValues(), work
		}
		entering := p.cheapestColumn(leaving)
		if entering < 0 {
			break
		}
		work += p.pivot(leaving, entering)
	}
	return nil, work
}

// A cell nearer to zero than cellTolerance is taken for zero.
const cellTolerance = 1e-7

// mostBrokenRow is the row of the constraint that is broken most, or -1 if all are kept.
func (p *simplex) mostBrokenRow() int {
	row := -1
	worst := -cellTolerance
	for i := 1; i < len(p.basic); i++ {
		if limit := p.row(i)[p.columns]; limit < worst {
			row = i
			worst = limit
		}
	}
	return row
}

// cheapestColumn is the column that mends a row at the least cost, or -1 if none can.
func (p *simplex) cheapestColumn(row int) int {
	column := -1
	least := math.Inf(1)
	costs := p.row(0)
	for j, coefficient := range p.row(row)[:p.columns] {
		if coefficient < -cellTolerance && costs[j]/-coefficient < least {
			column = j
			least = costs[j] / -coefficient
		}
	}
	return column
}

func (p *simplex) pivot(leaving, entering int) (work int) {
	pivotRow := p.row(leaving)
	divisor := pivotRow[entering]
	pivotRow[entering] = 1
	for j := range pivotRow {
		pivotRow[j] /= divisor
	}
	for i := range p.basic {
		row := p.row(i)
		if i == leaving || row[entering] == 0 {
			continue
		}
		factor := row[entering]
		row[entering] = 0
		for j := range row {
			row[j] -= factor * pivotRow[j]
		}
		work += len(row)
	}
	p.basic[leaving], p.nonbasic[entering] = p.nonbasic[entering], p.basic[leaving]
	return work
}

func (p *simplex) readValues() []float64 {
	p.values = resized(p.values, p.columns)
	clear(p.values)
	for i, variable := range p.basic {
		if variable != slack {
			p.values[variable] = p.row(i)[p.columns]
		}
	}
	return p.values
}
