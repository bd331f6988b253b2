package partition

// Duals say what each customer is worth, and what one vehicle of
// each type is. No column of their problem has a negative reduced cost.
type Duals struct {
	Row   [MostRows]float64
	group []float64
	// LowerBound is a lower bound: any partition costs at least this plus the
	// reduced costs of its columns.
	LowerBound float64
}

// Vehicle is the worth of one vehicle of a group.
func (d *Duals) Vehicle(group int) float64 { return d.group[group] }

// Reduced is what the column costs beyond the worth of its customers.
func (d *Duals) Reduced(c *Column) float64 { return c.Cost + d.group[c.Group] - c.Rows.sum(&d.Row) }

const (
	// dualTolerance is the share of UpperBound by which LowerBound may fall short of the linear optimum.
	// Stopping short keeps the duals central, which suits them to judging
	// routes that are not yet columns.
	dualTolerance = 0.0005
	// A row is worth at most this share of the dearest column.
	dearestRow = 0.5
)

// Use is how much of the i-th column the last relaxation takes, from 0 to 1.
func (s *Solver) Use(i int) float64 { return s.relaxation.columns[i].x }

// ColumnWork is what a column of so many rows adds to each step of the relaxation.
func ColumnWork(rows int) int { return 10 + 2*rows + rows*rows/2 }

// Relax solves the linear relaxation of a problem whose UpperBound is above zero.
func (s *Solver) Relax(p Problem) *Duals {
	s.relaxation.setUp(&p)
	s.Work += s.relaxation.solve(dualTolerance)
	return s.relaxation.duals(&p)
}

// setUp writes a problem as a linear program. It has a row for each customer and then one
// for each group, and its costs are shares of the problem's UpperBound.
func (l *linear) setUp(p *Problem) {
	l.reset()
	var members []int16
	dearest := 1 / float64(p.Rows)
	for i := range p.Columns {
		c := &p.Columns[i]
		dearest = max(dearest, c.Cost/p.UpperBound)
		members = members[:0]
		for row := range c.Rows.All {
			members = append(members, int16(row))
		}
		members = append(members, int16(p.Rows+int(c.Group)))
		l.addColumn(c.Cost/p.UpperBound, members...)
	}
	// Each row may be left out at a cost, which keeps the program feasible.
	for row := range p.Rows {
		l.addRow(1, 0)
		l.addColumn(dearestRow*dearest, int16(row))
	}
	for g, limit := range p.Limits {
		idleCost := 0.0
		if p.Exact && g == 0 {
			idleCost = 1
		}
		// An interior point needs some room, even under a limit of 0.
		l.addRow(float64(limit)+1e-3, -1/float64(p.Rows))
		l.addColumn(idleCost, int16(p.Rows+g))
	}
}

// duals gives those of the solved program in the problem's own costs.
func (l *linear) duals(p *Problem) *Duals {
	duals := &Duals{}
	for row, y := range l.y[:p.Rows] {
		duals.Row[row] = y * p.UpperBound
		duals.LowerBound += y * p.UpperBound
	}
	for g, y := range l.y[p.Rows:] {
		duals.group = append(duals.group, -y*p.UpperBound)
		duals.LowerBound += y * p.UpperBound * float64(p.Limits[g])
	}
	return duals
}
