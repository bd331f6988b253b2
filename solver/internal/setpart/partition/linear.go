package partition

import (
	"math"
	"slices"
)

// linear is the program: least cost·x such that Ax = target and x ≥ 0, where A
// holds only ones and zeros. It is solved by the interior point method of
// Mehrotra (1992). The duals y start feasible and stay so.
type linear struct {
	target, y []float64 // for each row
	columns   []variable
	members   []int16 // the rows of each column in turn, ascending

	normal   []float64 // A·diag(x/z)·Aᵀ, and then its Cholesky factor
	residual []float64 // target − Ax
	dy       []float64 // the step in y
}

// A variable is a column of the program.
type variable struct {
	from, to int32 // in members
	cost     float64
	x, z     float64 // its value and its reduced cost
	dx, dz   float64 // the steps in those
}

const (
	mostSteps = 60
	// A step aims for at most this share of the duality gap.
	mostCentring = 0.2
	// stepShare is how far a step goes towards the nearest bound.
	stepShare = 0.97
)

func (l *linear) reset() {
	l.target = l.target[:0]
	l.y = l.y[:0]
	l.columns = l.columns[:0]
	l.members = l.members[:0]
}

// addRow takes a first dual, which must leave every reduced cost above zero.
func (l *linear) addRow(target, dual float64) {
	l.target = append(l.target, target)
	l.y = append(l.y, dual)
}

func (l *linear) addColumn(cost float64, rows ...int16) {
	from := len(l.members)
	l.members = append(l.members, rows...)
	l.columns = append(l.columns, variable{from: int32(from), to: int32(len(l.members)), cost: cost})
}

func (l *linear) rows(v *variable) []int16 { return l.members[v.from:v.to] }

// solve steps until y is within the tolerance of its best, and returns its work.
func (l *linear) solve(tolerance float64) (work int) {
	m := len(l.y)
	l.normal = resized(l.normal, m*m)
	l.dy = resized(l.dy, m)
	l.residual = resized(l.residual, m)
	for i := range l.columns {
		v := &l.columns[i]
		v.z = v.cost - sumAt(l.y, l.rows(v))
		v.x = float64(m) / float64(len(l.members))
	}
	for range mostSteps {
		work += len(l.columns)*ColumnWork(len(l.members)/len(l.columns)) + m*m*m/20
		gap, residual := l.formNormalEquations()
		if gap < tolerance && residual < 0.01 {
			break
		}
		l.factor()
		// A trial step straight for the optimum shows how much centring is needed.
		primal, dual := l.direction(0, 0)
		reached := 0.0
		for i := range l.columns {
			v := &l.columns[i]
			reached += (v.x + primal*v.dx) * (v.z + dual*v.dz)
		}
		shrink := reached / gap
		centring := min(mostCentring, shrink*shrink*shrink)
		targetGap := max(centring*gap, tolerance/2)
		primal, dual = l.direction(targetGap/float64(len(l.columns)), primal*dual)
		if math.IsNaN(primal + dual) {
			break
		}
		l.step(stepShare*primal, stepShare*dual)
	}
	return work
}

// formNormalEquations also gives the duality gap, and the most by which a row misses its target.
func (l *linear) formNormalEquations() (gap, residual float64) {
	m := len(l.y)
	clear(l.normal)
	copy(l.residual, l.target)
	normal, unmet := l.normal, l.residual
	for i := range l.columns {
		v := &l.columns[i]
		rows := l.rows(v)
		x := v.x
		weight := x / v.z
		gap += x * v.z
		for k, row := range rows {
			unmet[row] -= x
			line := normal[int(row)*m:][:m]
			for _, other := range rows[:k+1] {
				line[other] += weight
			}
		}
	}
	return gap, max(slices.Max(l.residual), -slices.Min(l.residual))
}

// factor replaces the lower triangle of normal by its Cholesky factor. A row
// that depends on others gets a huge pivot, and so no step.
func (l *linear) factor() {
	m := len(l.y)
	for i := range m {
		line := l.normal[i*m:][:i+1]
		for j := range i {
			above := l.normal[j*m:][:j+1]
			line[j] = (line[j] - dot(line[:j], above)) / above[j]
		}
		if pivot := line[i] - dot(line[:i], line); pivot > 1e-13*line[i] {
			line[i] = math.Sqrt(pivot)
		} else {
			line[i] = 1e50
		}
	}
}

// direction is the Newton step towards x·z = centre in every column, corrected
// for a share of the last direction. It returns how much of it x and z can take.
func (l *linear) direction(centre, correction float64) (primal, dual float64) {
	dy := l.dy
	copy(dy, l.residual)
	for i := range l.columns {
		v := &l.columns[i]
		v.dx = (centre-correction*v.dx*v.dz)/v.z - v.x
		for _, row := range l.rows(v) {
			dy[row] -= v.dx
		}
	}
	l.substitute(dy)
	if norm := dot(dy, dy); math.IsNaN(norm) || math.IsInf(norm, 0) {
		return math.NaN(), 0
	}
	primal, dual = 1, 1
	for i := range l.columns {
		v := &l.columns[i]
		v.dz = -sumAt(dy, l.rows(v))
		v.dx -= v.x / v.z * v.dz
		if v.x+primal*v.dx < 0 {
			primal = -v.x / v.dx
		}
		if v.z+dual*v.dz < 0 {
			dual = -v.z / v.dz
		}
	}
	return primal, dual
}

// substitute solves the normal equations for a right-hand side, in place, by their Cholesky factor.
func (l *linear) substitute(values []float64) {
	m := len(values)
	for i := range m {
		values[i] = (values[i] - dot(values[:i], l.normal[i*m:])) / l.normal[i*m+i]
	}
	for i := m - 1; i >= 0; i-- {
		values[i] /= l.normal[i*m+i]
		for j, entry := range l.normal[i*m:][:i] {
			values[j] -= entry * values[i]
		}
	}
}

func (l *linear) step(primal, dual float64) {
	for i := range l.columns {
		v := &l.columns[i]
		v.x += primal * v.dx
		v.z += dual * v.dz
	}
	for i, d := range l.dy {
		l.y[i] += dual * d
	}
}

func resized(list []float64, n int) []float64 { return slices.Grow(list[:0], n)[:n] }

func sumAt(values []float64, at []int16) (sum float64) {
	for _, i := range at {
		sum += values[i]
	}
	return sum
}

// dot ignores any more of b than a has.
func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, value := range a {
		sum += value * b[i]
	}
	return sum
}
