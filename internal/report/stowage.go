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

// A loadedPiece knows its stop, and its turn at the door. Both count from 1. The
// turns of pickups are their own.
type loadedPiece struct {
	v1alpha1.Piece
	Stop, Turn int
	// Stack counts the pieces on its place. Gap is the free floor that it must
	// have in front of it when it comes aboard.
	Stack int
	Gap   float64
}

// A stopOrder says how stops count in the sorting of pieces. It is the sign of their comparison.
type stopOrder int

const (
	lastStopFirst  stopOrder = -1
	anyStopFirst   stopOrder = 0
	firstStopFirst stopOrder = 1
)

// loadingOrder lists a route's deliveries so that each can be pushed in from the
// door: from the cab backwards, and stop by stop if they unload in order.
func (s *Subject) loadingOrder(route *v1alpha1.Route) []loadedPiece {
	order := anyStopFirst
	if s.Problem.Loading.Sequential && !s.InputChanged {
		order = lastStopFirst
	}
	pieces := piecesOf(route, false, order)
	if route.Axles == nil {
		return pieces
	}
	for i := range pieces {
		pieces[i].Gap = gapBefore(&pieces[i], pieces)
	}
	return pieces
}

// takeBacks lists a route's picked-up pieces as they come aboard.
func takeBacks(route *v1alpha1.Route) []loadedPiece {
	pieces := piecesOf(route, true, firstStopFirst)
	if pieces == nil {
		return nil
	}
	all := slices.Concat(piecesOf(route, false, anyStopFirst), pieces)
	for i := range pieces {
		pieces[i].Gap = gapBefore(&pieces[i], aboardAfter(pieces[i].Stop, all))
	}
	return pieces
}

// piecesOf lists a route's pickups or its deliveries: by stop, then from the cab backwards and from the floor up.
func piecesOf(route *v1alpha1.Route, pickup bool, order stopOrder) (pieces []loadedPiece) {
	for k, stop := range route.Stops {
		for _, piece := range stop.Items {
			if piece.Pickup == pickup {
				pieces = append(pieces, loadedPiece{Piece: piece, Stop: k + 1})
			}
		}
	}
	byPlace := func(a, b loadedPiece) int {
		return cmp.Or(
			int(order)*(a.Stop-b.Stop),
			cmp.Compare(a.FromFront, b.FromFront),
			cmp.Compare(a.FromLeft, b.FromLeft),
		)
	}
	slices.SortStableFunc(pieces, func(a, b loadedPiece) int {
		return cmp.Or(byPlace(a, b), cmp.Compare(a.FromFloor, b.FromFloor))
	})
	// The pieces from first up to end are one stack.
	var end int
	for first := 0; first < len(pieces); first = end {
		end = first + 1
		for end < len(pieces) && pieces[end].FromFloor > 0 && byPlace(pieces[first], pieces[end]) == 0 {
			end++
		}
		for i := first; i < end; i++ {
			pieces[i].Turn = i + 1
			pieces[i].Stack = end - first
		}
	}
	return pieces
}

// aboardAfter keeps the pieces that are on the floor when a stop is left.
func aboardAfter(stop int, pieces []loadedPiece) (aboard []loadedPiece) {
	for _, p := range pieces {
		if p.FromFloor == 0 && p.Pickup == (p.Stop <= stop) {
			aboard = append(aboard, p)
		}
	}
	return aboard
}

// gapBefore is the way from a piece to the nearest in front of it, or to the cab. One
// that shares no more than a quarter of the narrower's width would not hold it.
func gapBefore(p *loadedPiece, aboard []loadedPiece) float64 {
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
func (p *loadedPiece) handling(unit string) string {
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
	for _, item := range c.Items {
		if item.Pickup {
			goods = append(goods, goodsLabel(item))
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

// legLoads lists the loads that a route states, leg by leg.
func legLoads(route *v1alpha1.Route) []legLoad {
	legs := []legLoad{{stop: 0, AxleLoads: route.Axles}}
	for k := range route.Stops {
		legs = append(legs, legLoad{stop: k + 1, AxleLoads: route.Stops[k].Axles})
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
	axles := s.vehicle(route.Vehicle).Axles
	legs := legLoads(route)
	if axles == nil || len(legs) == 0 {
		return nil
	}
	front, rear := legs[0].Front, legs[0].Rear
	for _, leg := range legs {
		front = max(front, leg.Front)
		rear = max(rear, leg.Rear)
	}
	againstLimit := func(load float64, axle model.Axle) string {
		return withUnit(weighed(load, axle.Max)+" of "+plain(axle.Max), s.Units.Weight)
	}
	facts = []fact{
		{Label: "front axle up to", Value: againstLimit(front, axles.Front)},
		{Label: "rear axle up to", Value: againstLimit(rear, axles.Rear)},
	}
	widestGap := 0.0
	for _, piece := range s.loadingOrder(route) {
		widestGap = max(widestGap, piece.Gap)
	}
	if widestGap > 0 {
		facts = append(facts, fact{Label: "gap to brace", Value: withUnit(plain(widestGap), s.Units.Size)})
	}
	return facts
}
