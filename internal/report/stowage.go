package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// A loaded piece knows its stop, and its turn at the door. Both count from 1. The
// turns of pickups are their own.
type loaded struct {
	v1alpha1.Piece
	Stop, Turn int
	// Stack counts the pieces on its place. Gap is the free floor that it must
	// have in front of it when it comes aboard.
	Stack int
	Gap   float64
}

// loadingOrder lists a route's deliveries so that each can be pushed in from the
// door: from the cab backwards, and stop by stop if they unload in order.
func (s *Subject) loadingOrder(route *v1alpha1.Route) []loaded {
	inOrder := 0
	if s.Problem.Loading.Sequential && !s.InputChanged {
		inOrder = -1
	}
	pieces := piecesOf(route, false, inOrder)
	for i := 0; i < len(pieces) && route.Axles != nil; i++ {
		pieces[i].Gap = gapBefore(&pieces[i], pieces)
	}
	return pieces
}

// takeBacks lists a route's picked-up pieces as they come aboard.
func takeBacks(route *v1alpha1.Route) []loaded {
	pieces := piecesOf(route, true, 1)
	if pieces == nil {
		return nil
	}
	all := slices.Concat(piecesOf(route, false, 0), pieces)
	for i := range pieces {
		pieces[i].Gap = gapBefore(&pieces[i], aboardAfter(pieces[i].Stop, all))
	}
	return pieces
}

// piecesOf sorts by stop first, rising or falling with the sign of byStop.
func piecesOf(route *v1alpha1.Route, pickup bool, byStop int) (pieces []loaded) {
	for k, stop := range route.Stops {
		for _, piece := range stop.Items {
			if piece.Pickup == pickup {
				pieces = append(pieces, loaded{Piece: piece, Stop: k + 1})
			}
		}
	}
	byPlace := func(a, b loaded) int {
		return cmp.Or(byStop*(a.Stop-b.Stop), cmp.Compare(a.FromFront, b.FromFront), cmp.Compare(a.FromLeft, b.FromLeft))
	}
	slices.SortStableFunc(pieces, func(a, b loaded) int { return cmp.Or(byPlace(a, b), cmp.Compare(a.FromFloor, b.FromFloor)) })
	var end int
	for first := 0; first < len(pieces); first = end {
		end = first + 1
		for end < len(pieces) && pieces[end].FromFloor > 0 && byPlace(pieces[first], pieces[end]) == 0 {
			end++
		}
		for i := first; i < end; i++ {
			pieces[i].Turn, pieces[i].Stack = i+1, end-first
		}
	}
	return pieces
}

// aboardAfter keeps the pieces that are on the floor when a stop is left.
func aboardAfter(stop int, pieces []loaded) (aboard []loaded) {
	for _, p := range pieces {
		if p.FromFloor == 0 && p.Pickup == (p.Stop <= stop) {
			aboard = append(aboard, p)
		}
	}
	return aboard
}

// gapBefore is the way from a piece to the nearest in front of it, or to the cab. One
// that shares no more than a quarter of the narrower's width would not hold it.
func gapBefore(p *loaded, aboard []loaded) float64 {
	ahead := 0.0
	for i := range aboard {
		other := &aboard[i]
		shared := min(p.FromLeft+p.Width, other.FromLeft+other.Width) - max(p.FromLeft, other.FromLeft)
		if other.FromFront < p.FromFront && shared > min(p.Width, other.Width)/4 {
			ahead = max(ahead, other.FromFront+other.Length)
		}
	}
	return max(0, math.Round((p.FromFront-ahead)*1000)/1000)
}

// letterOf names the take-back of a turn: A to Z, and then AA.
func letterOf(turn int) (letters string) {
	for ; turn > 0; turn = (turn - 1) / 26 {
		letters = string(rune('A'+(turn-1)%26)) + letters
	}
	return letters
}

// handling says what a loader must do beside putting a piece in its place.
func (p *loaded) handling(unit string) string {
	var steps []string
	if p.Stack > 1 {
		steps = append(steps, fmt.Sprintf("stacked %d high", p.Stack))
	}
	if p.Gap > 0 {
		steps = append(steps, "leave "+withUnit(plain(p.Gap), unit)+" free in front and brace it")
	}
	return strings.Join(steps, ", ")
}

// takeBack says what is picked up at a customer, or is empty.
func (c customer) takeBack() string {
	var goods []string
	for _, it := range c.Items {
		if it.Pickup {
			goods = append(goods, goodsLabel(it))
		}
	}
	if weight, _ := c.Collection(); weight > 0 {
		goods = append(goods, "weighing "+plain(weight))
	}
	return strings.Join(goods, ", ")
}

func (c customer) deliveredWeight() float64 {
	weight, _ := c.Delivery()
	return weight
}

// A legLoad is what the axles bear after a stop, or at departure for stop 0.
type legLoad struct {
	stop int
	*v1alpha1.AxleLoads
}

// legLoads leaves out legs that state none.
func legLoads(route *v1alpha1.Route) []legLoad {
	legs := []legLoad{{0, route.Axles}}
	for k := range route.Stops {
		legs = append(legs, legLoad{k + 1, route.Stops[k].Axles})
	}
	return slices.DeleteFunc(legs, func(l legLoad) bool { return l.AxleLoads == nil })
}

func (l legLoad) name() string {
	if l.stop == 0 {
		return "Departure"
	}
	return "After stop " + strconv.Itoa(l.stop)
}

// onLeft is the share of the cargo that a floor of some width has on its left wheels.
func (l legLoad) onLeft(width float64) float64 { return 0.5 - l.OffCentre/max(width, 0.001) }

// weighed rounds a load to what a weighbridge could tell apart, given its limit.
func weighed(load, most float64) string {
	decimals := min(3, max(0, 3-int(math.Log10(max(most, 1)))))
	scale := math.Pow10(decimals)
	return plain(float64(int64(math.Round(load*scale))) / scale)
}

// loadFacts are the most that a route's axles bear, and its widest gap.
func (s *Subject) loadFacts(route *v1alpha1.Route) (facts []fact) {
	if axles, legs := s.vehicle(route.Vehicle).Axles, legLoads(route); axles != nil && len(legs) > 0 {
		front, rear := legs[0].Front, legs[0].Rear
		for _, l := range legs {
			front, rear = max(front, l.Front), max(rear, l.Rear)
		}
		of := func(load float64, a model.Axle) string {
			return withUnit(weighed(load, a.Max)+" of "+plain(a.Max), s.Units.Weight)
		}
		facts = append(facts, fact{"front axle up to", of(front, axles.Front)}, fact{"rear axle up to", of(rear, axles.Rear)})
		widest := 0.0
		for _, p := range s.loadingOrder(route) {
			widest = max(widest, p.Gap)
		}
		if widest > 0 {
			facts = append(facts, fact{"gap to brace", withUnit(plain(widest), s.Units.Size)})
		}
	}
	return facts
}
