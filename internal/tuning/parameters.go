// Package tuning holds the constants that the default search was tuned by.
// `stowroute bench --parameter` changes them for an experiment.
//
// Costs are in units of the scale: what a typical leg costs. Packing work
// counts partial floor plans, and partitioning work the columns looked at.
package tuning

// Parameters are the tuned constants of the search. The packers keep their own.
type Parameters struct {
	Neighbours
	Construction
	Ruin
	Recreate
	Splice
	MixedFleet
	Annealing
	Absence
	Fleet
	Packing
	SetPartitioning
	Decomposition
}

// Neighbours says how the legs between customers are kept, and which count as near.
type Neighbours struct {
	// To the distance of two customers is added what could be driven in WaitWeight ·
	// waiting + LateWeight · lateness, when one is served straight after the other.
	WaitWeight, LateWeight float64
	// Two customers whose windows lie more than ShiftShare of the longest shift
	// apart are no neighbours: the rest of it is needed for the ways out and back.
	ShiftShare float64
	// MostTabled is the most customers whose straight legs are kept in tables.
	// Those are several times quicker, and take up to 12 bytes for each pair.
	MostTabled int
}

// Construction says how the first plan is built.
type Construction struct {
	// With a type of vehicle, a customer is taken to cost its share of a route
	// that is UsualFill full, and OnwardLeg times the way to a near neighbour.
	UsualFill, OnwardLeg float64
	// A new route takes customers by their distance from its first, less Outward
	// times that from the depot, plus RegretWeight times what they would save
	// with another type. It is full once more than MostMisses have not fitted.
	Outward, RegretWeight float64
	MostMisses            int
	// Without tables, it chooses among the nearest NearCandidates for each stop of a usual route.
	NearCandidates int
	// Joining two routes saves their ends' distances from the depot, less RouteShape
	// times that between them. After a first pass, each end tries its NearEnds.
	RouteShape float64
	NearEnds   int
}

// Ruin says what an iteration removes.
type Ruin struct {
	// JoinChance is that of dropping the reload nearest to a cut.
	JoinChance float64
	// ByTripChance is that of cutting strings out of trips, and not out of whole days.
	// Such a ruin removes the share ByTripShare of MeanRemoved.
	ByTripChance, ByTripShare float64
	// MeanRemoved is the mean count of stops removed. Larger ruins escape deeper
	// optima, and are accepted less often.
	MeanRemoved float64
	// LongestString is the most stops taken from one route.
	LongestString float64
	// With LargeChance, both are multiplied by LargeFactor.
	LargeChance, LargeFactor float64
	// WholeRouteChance is that of emptying a route of up to MeanRemoved stops.
	// For a longer one it falls in proportion.
	WholeRouteChance float64
	// With ClusterChance, each string runs on until a leg that is up to LongLeg
	// times longer than those to the nearest neighbours.
	ClusterChance, LongLeg float64
	// With SplitChance a string is split by stops that stay. That part stops
	// growing with the chance SplitEnds at each stop.
	SplitChance, SplitEnds float64
	// MostRecalled is how many unassigned customers one iteration tries to
	// insert. With the chance CentreOnUnassigned, its ruin is centred on one of them.
	MostRecalled       int
	CentreOnUnassigned float64
	// WalkChance is the share of iterations that build a route by a random walk,
	// in a small problem whose roads need it.
	WalkChance float64
	// A ruin's centre is drawn up to BorderDraws more times, until one of its
	// BorderNeighbours is on another route. Within a long route there is less to gain.
	BorderDraws, BorderNeighbours int
}

// Recreate says where removed customers may go.
type Recreate struct {
	// MostAlternatives is how many types an iteration tries for a route that is full.
	// More would find the right one sooner, in slower iterations.
	MostAlternatives int
	// Blink is the chance of overlooking a place, which keeps greedy insertion
	// from rebuilding the same plan every time.
	Blink float64
	// With more than FewRoutes, only those of a customer's NearNeighbours are
	// tried at first. With ScanChance, all are tried when those have no place.
	FewRoutes, NearNeighbours int
	ScanChance                float64
	// OpenChance is that of giving the first customer a new route whatever it costs.
	OpenChance float64
	// RouteBonus times the temperature is what a route earns, where the order of stops matters.
	RouteBonus float64
	// ByRule is the chance of sorting customers as a rule would, where one does.
	// Otherwise the other three are those of the hardest to place first, the
	// farthest and the nearest; the rest of the time they are shuffled.
	ByRule, ByDifficulty, FarFirst, NearFirst float64
	// MostRepairs is how often one iteration may reinsert after a load fails to pack.
	MostRepairs int
}

// Splice says how often routes are reversed in part, or exchange their tails.
type Splice struct {
	// With TripChance an iteration first makes TripTries draws of trips for two
	// vehicles to exchange. It takes the first that the temperature allows.
	TripChance float64
	TripTries  int
	// With OneTripChance a draw is of one trip, and otherwise of any run of them.
	OneTripChance float64
	// OfTripsChance is that of splicing two trips, and not the whole days that they are in.
	OfTripsChance float64
	// With the chance (a trip's stops / LongRoute)², an iteration first tries LocalTries
	// splices between a customer and its LocalNeighbours, and then with
	// DivideChance to divide its route.
	LongRoute, DivideChance     float64
	LocalTries, LocalNeighbours int
	// AcrossChance is that of splicing two routes where a ruin has cut them.
	// Under an unloading order it is InOrderChance, since both must be packed afresh.
	AcrossChance, InOrderChance float64
}

// MixedFleet says how a ruin is followed up when there are several vehicle types.
type MixedFleet struct {
	// These are the chances that two ruined routes trade vehicles, that all shrink to the
	// cheapest that holds them, and that one type counts as free to take.
	ExchangeChance, ShrinkChance, FavouriteChance float64
	// MixedOpenChance takes the place of OpenChance.
	MixedOpenChance float64
}

// Annealing sets the temperature: scale · hot · (Coldest/hot)^progress,
// where hot is Hottest · stretch^HeatByStretch · clustering^HeatByClustering.
type Annealing struct {
	Hottest, Coldest float64
	// The stretch is a route's mean count of stops over FewStops, and at least 1.
	// Longer routes need more heat to change their shape.
	FewStops, HeatByStretch float64
	// The clustering is the mean leg over the scale. Moving a town to another
	// route needs more heat than the legs within it suggest.
	HeatByClustering float64
	// Where rules keep near customers on separate routes, a move has fewer places
	// to choose from. SeparatedHeat then multiplies hot, and its root Coldest.
	SeparatedHeat float64
	// Quench is the last share of a cycle, in which the heat falls to nothing.
	// A large plan is never at its best in all its parts at once while any is left.
	Quench float64
	// CyclePerPair is a cycle's iterations, for each pair of customers.
	CyclePerPair float64
	// A cycle has ChecksPerCycle spells. In a frozen one, fewer than the share
	// FrozenBelow of the iterations pool a new route.
	ChecksPerCycle int64
	FrozenBelow    float64
	// After a spell with no new best, a cycle skips FrozenSkip more if it was
	// frozen, or LimitedSkip if under a route limit that shows no sign of paying.
	FrozenSkip, LimitedSkip int64
	// From AdoptFrom into a cycle, a better plan from elsewhere replaces the
	// current one. Sooner would narrow the search.
	AdoptFrom float64
	// In a repair, the share RepairChance of the iterations may move one more customer.
	RepairChance float64
	// TieShare is the last share of the budget, which goes to breaking ties if a
	// customer never orders or some vehicles pay nothing for distance.
	TieShare float64
}

// Absence sets the penalty of an unassigned customer:
// scale · penalty · (1 + BySize·(size − 1) + absence count).
type Absence struct {
	FirstPenalty, LeastPenalty, MostPenalty float64
	// In each tick the penalty is multiplied by PenaltyRise while anyone is
	// unassigned, and otherwise divided by PenaltyFall.
	PenaltyRise, PenaltyFall float64
	// AbsencePerTick is what each tick adds to an unassigned customer's count.
	// Each tick keeps the share AbsenceKept of it.
	AbsencePerTick, AbsenceKept float64
	// During fleet minimisation, a penalty is multiplied by 1 + CountUnderPressure · count.
	CountUnderPressure float64
	BySize             float64
	// GiveUpAt is the share of the budget after which the search settles for
	// serving as many as it can.
	GiveUpAt float64
	// After the share PriorityPatience of the budget with no more served at the highest
	// priority that is left out, all lower ones are set aside.
	PriorityPatience float64
}

// Fleet says when to try doing with one route fewer.
type Fleet struct {
	// Routes are emptied from the start, if fixed costs are over LeastFixedShare
	// of the whole, and until LastAttemptAt in a cycle.
	LeastFixedShare, LastAttemptAt float64
	// The lightest is taken, after noise of up to ChoiceNoise times its weight.
	ChoiceNoise float64
	// A customer's penalty is then ShareFactor times its share of the plan's cost,
	// plus Pressure · the route's cost / √(a route's customers · those unassigned).
	Pressure, ShareFactor float64
	// An attempt ends after the share Patience of a cycle with no fewer
	// unassigned, or at GiveUpBy. The next waits for the share Pause.
	Patience, GiveUpBy, Pause float64
	// Floors that must be fuller than ReachableFill on average are seldom within
	// reach. The chance of trying falls from there, to none at HopelessFill.
	ReachableFill, HopelessFill float64
	// A region is asked for one route fewer with the chance
	// FewerChance / (1 + FewerFading · misses).
	FewerChance, FewerFading float64
	// ExactChance is the chance of that while it pays, and the chance that any
	// other region is asked for just as many routes as it has.
	ExactChance float64

	// Where vehicles reload, one that is used to the share u of FullUse counts for FullSurcharge ·
	// the mean fixed cost · (1 − (1−u)²) more, and IdleRebate · its own · (1−u)² less.
	FullUse, FullSurcharge, IdleRebate float64
	// That grading fades over the share GradingFade of a cycle, and ends at GradedUntil.
	GradingFade, GradedUntil float64
}

// Packing says how much work floor plans may take.
type Packing struct {
	// WorkPerIteration is the mean that is allowed. More finds tighter loads, in
	// fewer iterations.
	WorkPerIteration float64
	// Cycle c multiplies that by min(1 + c·GrowthPerCycle, MostGrowth). Each
	// cycle mostly meets the routes of the last, so what is left to gain lies in
	// tighter loads.
	GrowthPerCycle, MostGrowth float64
	// ConstructionLimit is the work worth one floor plan while the first plan is built.
	ConstructionLimit float64
	// An iteration's limit is a usual one over a uniform draw of at least
	// RarestDraw, and at most MostShare of all the work allowed so far.
	FirstUsualLimit, LeastUsualLimit, RarestDraw, MostShare float64
	// Where attempts are decisive, the usual limit stays under MostUsualLimit,
	// and the share DecisiveCut of the work is left to column generation.
	MostUsualLimit, DecisiveCut float64
	// AloneFactor multiplies the limit for a customer alone on a floor, since
	// serving it at all is worth far more than a cheaper route.
	AloneFactor float64
	// WorkPerPiece is the guess at a first attempt's work, until there is history.
	WorkPerPiece int
	// Before it learns, the packability model has the log odds
	// LogOddsPerPercent · (EvenFill − percentage of the floor covered).
	EvenFill, LogOddsPerPercent, LearningRate float32
	// It also takes the share LaneWasted of the lane that pickups need to be covered.
	LaneWasted float32
}

// SetPartitioning says how pooled routes are recombined.
type SetPartitioning struct {
	// PartitioningPerIteration is the work allowed, over stretch^ByStretch:
	// longer routes recombine less well.
	PartitioningPerIteration, ByStretch float64
	// Where packing attempts are decisive, a turn makes as many dives as packing
	// work has grown, up to MostDives, and each further dive adds WorkPerDive
	// times the work. Later cycles of annealing find little that is new.
	MostDives, WorkPerDive float64
	// WorkPerPartition is the most for one search for a partition.
	WorkPerPartition float64
	// MostColumnWork is the most that a region's columns add to a step of the relaxation.
	MostColumnWork int
	// Routes with a reduced cost below ChoiceBelow stay in the pool longest, and
	// are offered to other solves.
	ChoiceBelow float64
	// OmissionCost is what a region pays for leaving a customer out, beyond
	// twice a route of its own.
	OmissionCost float64

	// A column is wanted if its reduced cost is under GapShare · duality gap /
	// routes + LeastReducedCost, and is a seed under SeedShare of that.
	GapShare, LeastReducedCost, SeedShare float64
	// The first round has FirstSeeds, and each later one LaterSeeds. One round
	// adds at most MostAdded columns.
	FirstSeeds, LaterSeeds, MostAdded int
	// PackedBonus makes a packed column so much likelier to be a seed.
	PackedBonus float64
	// DearestColumn multiplies the highest limit of the annealing's packing.
	DearestColumn float64
	// New columns get GenerationPerIteration of packing work, and at most MostGeneration in
	// one turn. A round takes WorkPerRound, unless that would make more than MostRounds.
	GenerationPerIteration, MostGeneration, WorkPerRound float64
	MostRounds                                           int

	// A region with the share s of the customers is dived into with the chance
	// (s/DivedShare)²: a large plan gains more from turning to the next.
	DivedShare float64
	// A dive ends once its lower bound is DiveSlack above the cost to beat.
	DiveSlack float64
	// Each step fixes routes with at least FixedShare of the customers left, of
	// those that the relaxation uses more than LeastUse.
	FixedShare, LeastUse float64
	// Each step has these shares of a whole turn's work.
	DiveGeneration, DivePartitioning float64

	// Regions of up to MostToComplete routes are completed: all but one are
	// picked in WorkPerCompletion, and up to MostLeftovers last routes are tried
	// with CompletingShare of a turn's packing work.
	MostToComplete, WorkPerCompletion, MostLeftovers int
	CompletingShare                                  float64
	// FullestInOrder is the most of a floor that a few pieces in order fill.
	FullestInOrder float64
	// A last route may be LeftoverSlack cheaper than its customers' duals, and
	// insertion may make it InsertionSlack dearer than its best order.
	LeftoverSlack, InsertionSlack float64
}

// Decomposition says how a large plan is annealed in parts.
type Decomposition struct {
	// One thread works in parts from LeastAlone customers, and several from LeastTogether.
	LeastAlone, LeastTogether int
	// A region has about RegionCustomers, or RegionRoutes if that is more. Smaller
	// ones stay in the processor's cache, and have more customers at a border.
	RegionCustomers, RegionRoutes int
	// To keep more threads busy, a region may shrink to LeastCustomers and LeastRoutes.
	LeastCustomers, LeastRoutes int
	// A round makes IterationsPerCustomer, or more if there would be over
	// MostDivisions rounds. Shorter rounds move the borders more often, and spend
	// more on setting up.
	IterationsPerCustomer, MostDivisions float64
	// A cut is across the line between the farthest of 1 + PivotDraws pairs of
	// customers or, with BearingChance, along a ray from the depot.
	PivotDraws    int
	BearingChance float64
	// AnywhereChance is that of dealing a round's unassigned customers at random, and not by place.
	AnywhereChance float64
	// Until SmallerFleetUntil of the cooling, one in RoutesPerEmptied routes is emptied
	// at a time, if fixed costs are over DearFleet of the whole and loads under RoomyFill.
	SmallerFleetUntil, DearFleet, RoomyFill float64
	// An attempt fails after StalledRounds with no fewer unassigned. Each failure
	// halves the routes that are emptied, and MostFailures end the attempts.
	RoutesPerEmptied, StalledRounds, MostFailures int
	// These take the place of Hottest, Coldest, Quench and BorderDraws. A large plan
	// has too few iterations for each customer to recover from much heat.
	RegionHottest, RegionColdest, RegionQuench float64
	RegionBorderDraws                          int
}

// ForRegions gives the parameters of a search of one region.
func (p Parameters) ForRegions() *Parameters {
	p.Hottest = p.RegionHottest
	p.Coldest = p.RegionColdest
	p.Quench = p.RegionQuench
	p.BorderDraws = p.RegionBorderDraws
	return &p
}
