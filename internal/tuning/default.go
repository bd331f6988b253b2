package tuning

// Default gives the parameters as tuned.
func Default() *Parameters {
	return &Parameters{
		Neighbours{WaitWeight: 0.05, LateWeight: 1, ShiftShare: 0.8, MostTabled: 2500},
		Construction{UsualFill: 0.97, OnwardLeg: 0.9, Outward: 0.6, RegretWeight: 40, MostMisses: 8, NearCandidates: 12, RouteShape: 1, NearEnds: 40},
		Ruin{
			MeanRemoved: 9.5, LongestString: 8, LargeChance: 0.02, LargeFactor: 3, WholeRouteChance: 0.03, SplitChance: 0.5, SplitEnds: 0.055,
			ClusterChance: 0.06, LongLeg: 15, MostRecalled: 6, CentreOnUnassigned: 0.3, WalkChance: 0.1, JoinChance: 0.5, BorderNeighbours: 4,
		},
		Recreate{
			Blink: 0.01, FewRoutes: 7, NearNeighbours: 16, ScanChance: 0.6, OpenChance: 0.003,
			RouteBonus: 2.5, ByRule: 0.25, ByDifficulty: 0.52, FarFirst: 0.18, NearFirst: 0.09, MostRepairs: 9, MostAlternatives: 32,
		},
		Splice{LongRoute: 25, DivideChance: 0.2, LocalTries: 3, LocalNeighbours: 12, AcrossChance: 0.17, InOrderChance: 0.02, TripChance: 0.15, TripTries: 4},
		MixedFleet{ExchangeChance: 0.05, ShrinkChance: 0.2, FavouriteChance: 0.3, MixedOpenChance: 0.05},
		Annealing{
			Hottest: 0.36, Coldest: 0.052, FewStops: 3.2, HeatByStretch: 0.7, HeatByClustering: 0.7, SeparatedHeat: 2.2,
			Quench: 0.085, CyclePerPair: 15,
			ChecksPerCycle: 32, FrozenBelow: 0.005, FrozenSkip: 3, LimitedSkip: 1, AdoptFrom: 0.14, RepairChance: 0.03, TieShare: 0.15,
		},
		Absence{
			FirstPenalty: 20, LeastPenalty: 3, MostPenalty: 300, PenaltyRise: 1.02, PenaltyFall: 1.005,
			AbsencePerTick: 0.01, AbsenceKept: 0.998, CountUnderPressure: 0.2, BySize: 0.5, GiveUpAt: 0.7,
		},
		Fleet{
			LeastFixedShare: 0.03, LastAttemptAt: 0.5, ChoiceNoise: 0.3, Pressure: 0.7, ShareFactor: 1.2, Patience: 0.08, GiveUpBy: 0.7, Pause: 0.1,
			ReachableFill: 0.94, HopelessFill: 1.02, FewerChance: 0.7, FewerFading: 0.15, ExactChance: 0.9,
		},
		Packing{
			WorkPerIteration: 60, GrowthPerCycle: 0.5, MostGrowth: 30, ConstructionLimit: 5000,
			FirstUsualLimit: 300, LeastUsualLimit: 30, RarestDraw: 0.05, MostShare: 0.06,
			MostUsualLimit: 350, DecisiveCut: 0.5, AloneFactor: 100, WorkPerPiece: 15,
			EvenFill: 82, LogOddsPerPercent: 0.3, LearningRate: 0.25,
		},
		SetPartitioning{
			PartitioningPerIteration: 1800, ByStretch: 2, MostDives: 4, WorkPerDive: 5,
			WorkPerPartition: 4_200_000, MostColumnWork: 400_000, ChoiceBelow: 0.3, OmissionCost: 10,
			GapShare: 0.91, LeastReducedCost: 0.09, SeedShare: 0.89, FirstSeeds: 50, LaterSeeds: 20, MostAdded: 150,
			PackedBonus: 3, DearestColumn: 40,
			GenerationPerIteration: 18, MostGeneration: 150_000, WorkPerRound: 20_000, MostRounds: 5,
			DivedShare: 0.55, DiveSlack: 1, FixedShare: 0.12, LeastUse: 0.05, DiveGeneration: 0.15, DivePartitioning: 0.1,
			MostToComplete: 5, WorkPerCompletion: 500_000, MostLeftovers: 30, CompletingShare: 0.3,
			FullestInOrder: 0.97, LeftoverSlack: 0.3, InsertionSlack: 0.2,
		},
		Decomposition{
			LeastAlone: 2000, LeastTogether: 600, RegionCustomers: 500, RegionRoutes: 16, LeastCustomers: 80, LeastRoutes: 4,
			IterationsPerCustomer: 12, MostDivisions: 200, PivotDraws: 4, BearingChance: 0.5, AnywhereChance: 0.3,
			SmallerFleetUntil: 0.6, DearFleet: 0.2, RoomyFill: 0.8, RoutesPerEmptied: 50, StalledRounds: 6, MostFailures: 2,
			RegionHottest: 0.22, RegionColdest: 0.04, RegionQuench: 0.05, RegionBorderDraws: 10,
		},
	}
}
