---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: dispatches.routing.stowroute.dev
spec:
  group: routing.stowroute.dev
  names:
    categories:
    - stowroute
    kind: Dispatch
    listKind: DispatchList
    plural: dispatches
    singular: dispatch
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.plan
      name: Plan
      type: string
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .status.solution.cost
      name: Cost
      type: number
    - jsonPath: .status.solution.routeCount
      name: Routes
      type: integer
    - jsonPath: .status.solution.unservedCount
      name: Unserved
      type: integer
    - jsonPath: .status.solution.outdated
      name: Outdated
      type: boolean
    - jsonPath: .status.solution.customersMoved
      name: Moved
      priority: 1
      type: integer
    - jsonPath: .status.conditions[?(@.type=="Ready")].message
      name: Message
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          Dispatch is one day of a standing plan: its routes without the customers who
          did not order, or fitted to the day's own orders and vehicles. Unless it follows
          its plan, it keeps its routes until its own spec or orders change.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: The plan, and who orders on this day.
            properties:
              absent:
                description: The customers who do not order.
                items:
                  description: |-
                    Name is the name of a customer or a vehicle type: any text of up to 63
                    characters.
                  maxLength: 63
                  minLength: 1
                  type: string
                maxItems: 50000
                type: array
                x-kubernetes-list-type: atomic
              followPlan:
                description: |-
                  Work the day out again whenever the plan's solution changes. It is not
                  Ready while it is behind. Unsetting this keeps the routes as they are.
                type: boolean
              orders:
                description: The day's real orders, in place of absent or present.
                properties:
                  customers:
                    description: |-
                      The orders. An entry named like one in the file overrides the fields that
                      it sets; others are added. An empty list means nobody.
                    items:
                      description: Customer is one stop, with all that is delivered
                        and picked up there.
                      properties:
                        details:
                          additionalProperties:
                            description: Detail is text that is shown to people, and
                              not planned by.
                            maxLength: 1000
                            type: string
                          description: |-
                            Text for the driver's sheet, such as address, order, phone and remarks.
                            Changing it never starts a run.
                          maxProperties: 100
                          type: object
                        items:
                          description: The goods. A customer may have weight and no
                            items.
                          items:
                            description: |-
                              Item is one or more identical pieces. With neither width nor length it takes
                              no floor, and is still on the loading list.
                            properties:
                              count:
                                description: |-
                                  The number of pieces. Left out, 1. Only those with a size count towards
                                  the plan's limit of pieces.
                                format: int32
                                maximum: 1000000000
                                minimum: 1
                                type: integer
                              height:
                                description: The height of one piece. A vehicle that
                                  is lower does not take it.
                                maximum: 1000000
                                minimum: 0.001
                                type: number
                              keepOrientation:
                                description: These pieces may not be turned, even
                                  if loading.rotation is set.
                                type: boolean
                              length:
                                description: The size along the vehicle, when not
                                  turned.
                                maximum: 1000000
                                minimum: 0.001
                                type: number
                              name:
                                description: A label for the floor plan and the loading
                                  list.
                                maxLength: 200
                                type: string
                              pickup:
                                description: These pieces are taken aboard here, after
                                  any delivery, and stay until the trip ends.
                                type: boolean
                              stack:
                                description: |-
                                  How many like pieces of this customer may stand on one place, as far as the
                                  vehicle's height allows. It needs a height. Left out, 1.
                                format: int32
                                maximum: 100
                                minimum: 1
                                type: integer
                              volume:
                                description: The volume of one piece.
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              weight:
                                description: |-
                                  The weight of one piece. Left out, a delivered piece with a size has a share
                                  of what its customer's weight leaves over.
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              width:
                                description: The size across the vehicle, when not
                                  turned.
                                maximum: 1000000
                                minimum: 0.001
                                type: number
                            type: object
                          maxItems: 250000
                          type: array
                          x-kubernetes-list-type: atomic
                        lat:
                          description: Latitude in degrees.
                          maximum: 90
                          minimum: -90
                          type: number
                        lon:
                          description: Longitude in degrees.
                          maximum: 180
                          minimum: -180
                          type: number
                        name:
                          description: A name that no other customer of the plan has.
                          maxLength: 63
                          minLength: 1
                          type: string
                        number:
                          description: |-
                            The customer's number in your books. Dispatches, histories and warm starts
                            match by it where both sides have one, and otherwise by name.
                          maxLength: 63
                          type: string
                        point:
                          description: A place on a plane, as [x, y].
                          items:
                            type: number
                          maxItems: 2
                          minItems: 2
                          type: array
                          x-kubernetes-list-type: atomic
                        priority:
                          description: |-
                            When not all fit, no number of lower customers makes up for a higher one.
                            Left out, 50.
                          format: int32
                          maximum: 100
                          minimum: 0
                          type: integer
                        probability:
                          description: The chance of an order on any one day. Left
                            out, uncertainty.probability.
                          maximum: 1
                          minimum: 0
                          type: number
                        release:
                          description: When its goods are ready at the depot. Their
                            trip leaves no earlier.
                          maxLength: 13
                          pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                          type: string
                        service:
                          description: How long the stop takes.
                          maxLength: 24
                          pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                          type: string
                        skills:
                          description: The skills that its vehicle must have, all
                            of them.
                          items:
                            description: |-
                              Name is the name of a customer or a vehicle type: any text of up to 63
                              characters.
                            maxLength: 63
                            minLength: 1
                            type: string
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                        vehicles:
                          description: The ids or types of the vehicles that may serve
                            it. Left out, all.
                          items:
                            description: |-
                              Name is the name of a customer or a vehicle type: any text of up to 63
                              characters.
                            maxLength: 63
                            minLength: 1
                            type: string
                          maxItems: 1000
                          type: array
                          x-kubernetes-list-type: atomic
                        volume:
                          description: The volume of the whole order.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        weight:
                          description: The weight of the whole delivery. Left out,
                            the sum over its delivered pieces.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        window:
                          description: When service may start. A vehicle that comes
                            early waits.
                          properties:
                            close:
                              description: Its end. Left out, it does not close.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                            open:
                              description: Its start. Left out, midnight.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                          type: object
                        windows:
                          description: Several windows, in place of window. Service
                            starts in any one of them.
                          items:
                            description: Window is a span of time. Both ends belong
                              to it.
                            properties:
                              close:
                                description: Its end. Left out, it does not close.
                                maxLength: 13
                                pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                                type: string
                              open:
                                description: Its start. Left out, midnight.
                                maxLength: 13
                                pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                                type: string
                            type: object
                          maxItems: 32
                          type: array
                          x-kubernetes-list-type: atomic
                      required:
                      - name
                      type: object
                      x-kubernetes-validations:
                      - message: lat and lon go together
                        rule: has(self.lat) == has(self.lon)
                      - message: give either point or lat and lon, not both
                        rule: '!(has(self.point) && has(self.lat))'
                    maxItems: 50000
                    type: array
                    x-kubernetes-list-type: atomic
                  from:
                    description: A file of orders, in the plan's units.
                    properties:
                      columns:
                        additionalProperties:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        description: |-
                          What the columns of orders or of a history mean: our name, and the file's
                          heading, as in {count: Qty Ordered}. Others are recognised by their words.
                        maxProperties: 64
                        type: object
                      configMap:
                        description: The name of the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                        type: string
                      continuedIn:
                        description: |-
                          Further ConfigMaps, for a file that is too large for one. Each has the next
                          of its bytes under the same key. stowroute convert writes them.
                        items:
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      day:
                        description: |-
                          Of orders with several delivery dates, the one to plan: as in 2027-01-11,
                          or as the table spells it.
                        maxLength: 63
                        type: string
                      decimalMark:
                        description: |-
                          The decimal mark of a table, for when its numbers leave that open, as
                          1.200 does.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          The text encoding, such as windows-1250. Left out, UTF-8, UTF-16 and
                          Western European windows-1252 are recognised.
                        maxLength: 40
                        type: string
                      ignore:
                        description: Headings of orders or of a history to pass over
                          in silence.
                        items:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      key:
                        description: The key in its data or binaryData. It may be
                          left out if there is only one.
                        maxLength: 253
                        type: string
                      sheet:
                        description: The sheet of a workbook. Left out, the one visible
                          sheet with such a table.
                        maxLength: 63
                        type: string
                    required:
                    - configMap
                    type: object
                  travel:
                    description: |-
                      What differs from the plan's travel. A matrix has the plan's places and then
                      the new customers. Closed roads are added to the plan's.
                    properties:
                      closed:
                        description: |-
                          Roads that no route may take, each in one direction. If skipping a stop
                          leads to one, the vehicle takes the shortest open way round.
                        items:
                          description: Road is the direct way from one place to another.
                          properties:
                            from:
                              description: The customer or further depot it starts
                                at. Left out, the depot.
                              maxLength: 63
                              minLength: 1
                              type: string
                            to:
                              description: The customer or further depot it ends at.
                                Left out, the depot.
                              maxLength: 63
                              minLength: 1
                              type: string
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      distances:
                        description: A matrix of distances.
                        items:
                          items:
                            type: number
                          type: array
                        maxItems: 5001
                        type: array
                        x-kubernetes-list-type: atomic
                      distancesFrom:
                        description: |-
                          A matrix of distances as CSV, or as a saved OSRM table reply, whose metres
                          are read as kilometres. Several sources are the parts of one file, in order.
                        items:
                          description: Source is a file in a ConfigMap of the plan's
                            namespace. It may be gzipped.
                          properties:
                            columns:
                              additionalProperties:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              description: |-
                                What the columns of orders or of a history mean: our name, and the file's
                                heading, as in {count: Qty Ordered}. Others are recognised by their words.
                              maxProperties: 64
                              type: object
                            configMap:
                              description: The name of the ConfigMap.
                              maxLength: 253
                              pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                              type: string
                            continuedIn:
                              description: |-
                                Further ConfigMaps, for a file that is too large for one. Each has the next
                                of its bytes under the same key. stowroute convert writes them.
                              items:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            day:
                              description: |-
                                Of orders with several delivery dates, the one to plan: as in 2027-01-11,
                                or as the table spells it.
                              maxLength: 63
                              type: string
                            decimalMark:
                              description: |-
                                The decimal mark of a table, for when its numbers leave that open, as
                                1.200 does.
                              enum:
                              - Point
                              - Comma
                              type: string
                            encoding:
                              description: |-
                                The text encoding, such as windows-1250. Left out, UTF-8, UTF-16 and
                                Western European windows-1252 are recognised.
                              maxLength: 40
                              type: string
                            ignore:
                              description: Headings of orders or of a history to pass
                                over in silence.
                              items:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            key:
                              description: The key in its data or binaryData. It may
                                be left out if there is only one.
                              maxLength: 253
                              type: string
                            sheet:
                              description: The sheet of a workbook. Left out, the
                                one visible sheet with such a table.
                              maxLength: 63
                              type: string
                          required:
                          - configMap
                          type: object
                        maxItems: 128
                        type: array
                        x-kubernetes-list-type: atomic
                      durations:
                        description: |-
                          A matrix of travel times in seconds. Left out, time is distance over speed.
                          With no distances and no places, a leg's distance is its minutes.
                        items:
                          items:
                            type: number
                          type: array
                        maxItems: 5001
                        type: array
                        x-kubernetes-list-type: atomic
                      durationsFrom:
                        description: A matrix of travel times in seconds, held like
                          distancesFrom.
                        items:
                          description: Source is a file in a ConfigMap of the plan's
                            namespace. It may be gzipped.
                          properties:
                            columns:
                              additionalProperties:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              description: |-
                                What the columns of orders or of a history mean: our name, and the file's
                                heading, as in {count: Qty Ordered}. Others are recognised by their words.
                              maxProperties: 64
                              type: object
                            configMap:
                              description: The name of the ConfigMap.
                              maxLength: 253
                              pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                              type: string
                            continuedIn:
                              description: |-
                                Further ConfigMaps, for a file that is too large for one. Each has the next
                                of its bytes under the same key. stowroute convert writes them.
                              items:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            day:
                              description: |-
                                Of orders with several delivery dates, the one to plan: as in 2027-01-11,
                                or as the table spells it.
                              maxLength: 63
                              type: string
                            decimalMark:
                              description: |-
                                The decimal mark of a table, for when its numbers leave that open, as
                                1.200 does.
                              enum:
                              - Point
                              - Comma
                              type: string
                            encoding:
                              description: |-
                                The text encoding, such as windows-1250. Left out, UTF-8, UTF-16 and
                                Western European windows-1252 are recognised.
                              maxLength: 40
                              type: string
                            ignore:
                              description: Headings of orders or of a history to pass
                                over in silence.
                              items:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            key:
                              description: The key in its data or binaryData. It may
                                be left out if there is only one.
                              maxLength: 253
                              type: string
                            sheet:
                              description: The sheet of a workbook. Left out, the
                                one visible sheet with such a table.
                              maxLength: 63
                              type: string
                          required:
                          - configMap
                          type: object
                        maxItems: 128
                        type: array
                        x-kubernetes-list-type: atomic
                      roads:
                        description: A road server to fetch distances and travel times
                          from. A Dispatch has its plan's.
                        properties:
                          server:
                            description: A name from the chart's roadServers.
                            maxLength: 63
                            pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                            type: string
                          snapLimit:
                            description: |-
                              A stop that is farther than this many metres from a road that can be
                              driven is unserved. Left out, 1000.
                            format: int32
                            maximum: 35000
                            minimum: 1
                            type: integer
                        required:
                        - server
                        type: object
                      rounding:
                        description: |-
                          A rule for each distance: None, Nearest (whole number), DownToTenth or Thousandth.
                          Left out, None, or the convention of a VRPLIB file's type.
                        enum:
                        - None
                        - Nearest
                        - DownToTenth
                        - Thousandth
                        type: string
                      speed:
                        description: Units of distance an hour, used without durations.
                          Left out, 50.
                        maximum: 1000000000
                        minimum: 0.001
                        type: number
                    type: object
                    x-kubernetes-validations:
                    - message: give either distances or distancesFrom, not both
                      rule: '!(has(self.distances) && has(self.distancesFrom))'
                    - message: give either durations or durationsFrom, not both
                      rule: '!(has(self.durations) && has(self.durationsFrom))'
                    - message: roads take the place of distances, durations and speed
                      rule: '!has(self.roads) || !(has(self.distances) || has(self.distancesFrom)
                        || has(self.durations) || has(self.durationsFrom) || has(self.speed))'
                type: object
                x-kubernetes-validations:
                - message: give customers, or a file in from
                  rule: has(self.from) || has(self.customers)
              pins:
                description: Stops that a vehicle must make first.
                items:
                  description: Pin fixes a vehicle's first stops. Others may follow
                    them.
                  properties:
                    id:
                      description: The id of the vehicle.
                      maxLength: 63
                      minLength: 1
                      type: string
                    stops:
                      description: The customers, in their order.
                      items:
                        description: |-
                          Name is the name of a customer or a vehicle type: any text of up to 63
                          characters.
                        maxLength: 63
                        minLength: 1
                        type: string
                      maxItems: 50000
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - id
                  - stops
                  type: object
                maxItems: 50000
                type: array
                x-kubernetes-list-type: atomic
              plan:
                description: The name of a RoutingPlan in this namespace.
                maxLength: 253
                pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                type: string
              present:
                description: The only customers who order. An empty list means nobody.
                items:
                  description: |-
                    Name is the name of a customer or a vehicle type: any text of up to 63
                    characters.
                  maxLength: 63
                  minLength: 1
                  type: string
                maxItems: 50000
                type: array
                x-kubernetes-list-type: atomic
              replan:
                description: Search for the day's least cost, merging thin routes
                  and reordering stops.
                properties:
                  moveCost:
                    description: |-
                      The price of each customer who changes vehicle. It steers the search, and
                      is not in the day's cost. Left out, 0.
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  search:
                    default: {}
                    description: The budget, as in a plan, but with no start and no
                      EATS.
                    properties:
                      algorithm:
                        default: Auto
                        description: |-
                          Auto is the default search, and the stronger one. EATS is the tabu search
                          of Zhang, Ji and Yu (2023); it takes one vehicle type, and no time windows,
                          shifts or closed roads.
                        enum:
                        - Auto
                        - EATS
                        type: string
                      eats:
                        description: The parameters of EATS.
                        properties:
                          bestScore:
                            description: An operator's score for a new best solution,
                              δ1. Left out, 33.
                            maximum: 1000000
                            minimum: 0
                            type: number
                          betterScore:
                            description: Its score for improving on the current solution,
                              δ2. Left out, 13.
                            maximum: 1000000
                            minimum: 0
                            type: number
                          candidates:
                            description: The size of the candidate list. Left out,
                              12 for each customer, up to 600.
                            format: int32
                            maximum: 10000
                            minimum: 1
                            type: integer
                          determinism:
                            description: How strictly removal follows relatedness,
                              φ. Left out, 6.
                            maximum: 1000000
                            minimum: 1
                            type: number
                          disableAdaptiveWeights:
                            description: 'Keep the operators'' weights equal: the
                              paper''s ETS.'
                            type: boolean
                          disableDiversification:
                            description: 'Never diversify: the paper''s ATS.'
                            type: boolean
                          distanceRelatedness:
                            description: The part of distance in relatedness, α1.
                              Left out, 9.
                            maximum: 1000000
                            minimum: 0
                            type: number
                          innerIterations:
                            description: The tabu moves in each outer iteration. Left
                              out, 50.
                            format: int32
                            maximum: 2147483647
                            minimum: 1
                            type: integer
                          outerIterations:
                            description: |-
                              The outer iterations, after which the search ends even with budget left.
                              Left out, 5,000.
                            format: int32
                            maximum: 2147483647
                            minimum: 1
                            type: integer
                          packingIterations:
                            description: The most steps of MOBFS's tabu search over
                              one order of the pieces. Left out, 40.
                            format: int32
                            maximum: 10000
                            minimum: 0
                            type: integer
                          reaction:
                            description: How fast weights follow scores, r. Left out,
                              0.25.
                            maximum: 1
                            minimum: 0
                            type: number
                          removalShare:
                            description: |-
                              The largest share of customers that one diversification removes, μ; never
                              more than 15 customers. Left out, 0.4.
                            maximum: 1
                            minimum: 0
                            type: number
                          tabuTenure:
                            description: For how many moves a removed leg is tabu.
                              Left out, 3.
                            format: int32
                            maximum: 2147483647
                            minimum: 0
                            type: integer
                          weightRelatedness:
                            description: The part of weight in relatedness, α2. Left
                              out, 2.
                            maximum: 1000000
                            minimum: 0
                            type: number
                        type: object
                      independent:
                        description: Keeps workers from sharing their best solutions
                          and routes.
                        type: boolean
                      iterations:
                        description: |-
                          The budget of each thread in iterations. If no time limit cuts it short,
                          the same input and start give the same routes on every run; see start.fresh.
                          Workers then do not cooperate, and a retried worker starts again.
                        format: int64
                        minimum: 1
                        type: integer
                      parallelism:
                        description: The most worker pods at once. Left out, all.
                          Changing it never starts a run.
                        format: int32
                        maximum: 256
                        minimum: 1
                        type: integer
                      seed:
                        default: 1
                        description: The first worker's seed. Worker i uses seed +
                          i.
                        format: int64
                        minimum: 0
                        type: integer
                      start:
                        description: What a run starts from. Left out, this plan's
                          previous routes.
                        properties:
                          fresh:
                            description: Start from nothing.
                            type: boolean
                          moveCost:
                            description: |-
                              The price of each customer who changes vehicle. It steers the search, and
                              is in neither cost of the solution.
                            maximum: 1000000000
                            minimum: 0
                            type: number
                          plan:
                            description: |-
                              Start from another plan of this namespace. The run waits until that plan
                              has a solution.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                            type: string
                        type: object
                        x-kubernetes-validations:
                        - message: give either plan or fresh, not both
                          rule: '!(has(self.plan) && has(self.fresh) && self.fresh)'
                      threads:
                        default: 1
                        description: How many threads search in each worker. It also
                          sets the default CPU request.
                        format: int32
                        maximum: 64
                        minimum: 1
                        type: integer
                      timeLimit:
                        description: |-
                          How long each worker runs, reading the input included. If neither this nor
                          iterations is set, 10s.
                        maxLength: 24
                        pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                        type: string
                        x-kubernetes-validations:
                        - message: must be above 0 and at most 500h
                          rule: duration(self) > duration('0s') && duration(self)
                            <= duration('500h')
                      workers:
                        default: 1
                        description: How many pods search. The best verified result
                          wins.
                        format: int32
                        maximum: 256
                        minimum: 1
                        type: integer
                    type: object
                    x-kubernetes-validations:
                    - message: eats applies only to the algorithm EATS
                      rule: '!has(self.eats) || self.algorithm == ''EATS'''
                type: object
              unavailable:
                description: The ids of the vehicles that cannot go out.
                items:
                  description: |-
                    Name is the name of a customer or a vehicle type: any text of up to 63
                    characters.
                  maxLength: 63
                  minLength: 1
                  type: string
                maxItems: 50000
                type: array
                x-kubernetes-list-type: atomic
            required:
            - plan
            type: object
            x-kubernetes-validations:
            - message: orders take the place of absent and present; give one of them
              rule: '!(has(self.orders) && (has(self.absent) || has(self.present)))'
            - message: give either absent or present, not both
              rule: '!(has(self.absent) && has(self.present))'
          status:
            default:
              observedGeneration: -1
            description: The day's routes.
            properties:
              conditions:
                description: Ready, and Reconciling or Stalled while they are true.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              inputHash:
                description: If the day takes a search, a hash of all that affects
                  the answer.
                type: string
              notes:
                description: What was assumed, converted, ignored or looks wrong in
                  the orders.
                items:
                  type: string
                maxItems: 50
                type: array
                x-kubernetes-list-type: atomic
              observedGeneration:
                default: -1
                description: The generation of the spec that this status describes.
                format: int64
                type: integer
              phase:
                description: Pending, Solving, Solved, Partial (some customers are
                  unserved), Failed or Suspended.
                enum:
                - Pending
                - Solving
                - Solved
                - Partial
                - Failed
                - Suspended
                type: string
              progress:
                description: How that search is going, or went.
                properties:
                  bestExpectedCost:
                    description: The expected cost of the best verified solution so
                      far.
                    type: number
                  bestUnserved:
                    description: How many customers that solution leaves out.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  convergence:
                    description: How the best solution improved, in at most 50 points.
                    items:
                      description: Improvement is one point of a convergence curve.
                      properties:
                        expectedCost:
                          description: The expected cost reached by then.
                          type: number
                        seconds:
                          description: The time spent searching.
                          type: number
                        unserved:
                          description: How many customers were still left out.
                          format: int32
                          maximum: 2147483647
                          minimum: 0
                          type: integer
                      required:
                      - expectedCost
                      - seconds
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  iterations:
                    description: The iterations of all workers.
                    format: int64
                    type: integer
                  workersFailed:
                    description: Workers that have failed for good, or whose result
                      was rejected.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  workersFinished:
                    description: Workers that have spent their budget.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  workersRunning:
                    description: Workers that are searching now.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                type: object
              run:
                description: The latest run, if the day takes a search.
                properties:
                  completionTime:
                    description: When it ended.
                    format: date-time
                    type: string
                  inputHash:
                    description: The input that it solves.
                    type: string
                  message:
                    description: The message that it ended with.
                    type: string
                  name:
                    description: The name of its Job, and the start of its ConfigMaps'
                      names.
                    type: string
                  problemHash:
                    description: |-
                      A hash of that input as it was read, less what is only shown to people.
                      A new run is needed only if this changes.
                    type: string
                  reason:
                    description: The reason that it ended with.
                    type: string
                  request:
                    description: The value of the rerun annotation when it began.
                    type: string
                  roads:
                    description: Its distances, if they come from a road server.
                    properties:
                      fetched:
                        description: The table is that of this run. Until then it
                          is an earlier run's, whose pairs are not fetched again.
                        type: boolean
                      request:
                        description: The last value of the refetch-roads annotation
                          when it began.
                        type: string
                      storedIn:
                        description: The ConfigMaps that hold the parts of the table.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                    type: object
                  startTime:
                    description: When it began.
                    format: date-time
                    type: string
                  waitingSince:
                    description: Since when no worker has been running, though one
                      should be.
                    format: date-time
                    type: string
                required:
                - name
                - startTime
                type: object
              solution:
                description: The day's routes, floor plans and cost, which counts
                  the vehicles that leave.
                properties:
                  changes:
                    description: |-
                      In a Dispatch, what differs from the standing plan. In a plan with a
                      moveCost, what differs from its start.
                    properties:
                      added:
                        description: 'The customers who had no vehicle: new ones,
                          and those who were unserved.'
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The vehicle that it had, if any.
                              type: string
                            to:
                              description: The vehicle that it has, if any.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      dropped:
                        description: The customers who had a vehicle and have none.
                          A Dispatch lists only those who order.
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The vehicle that it had, if any.
                              type: string
                            to:
                              description: The vehicle that it has, if any.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      extra:
                        description: The vehicles that had no route, and go out.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      idle:
                        description: The vehicles that had a route, and stay home.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      moved:
                        description: The customers who now have another vehicle.
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The vehicle that it had, if any.
                              type: string
                            to:
                              description: The vehicle that it has, if any.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      new:
                        description: 'In a Dispatch: the customers whom the plan does
                          not know.'
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      skipping:
                        description: 'In a Dispatch that searches: the day as it would
                          be with the absent skipped.'
                        properties:
                          cost:
                            description: What those routes cost.
                            type: number
                          routeCount:
                            description: How many they are.
                            format: int32
                            maximum: 2147483647
                            minimum: 0
                            type: integer
                          unservedCount:
                            description: How many of the day's customers are on none
                              of them, or on that of an unavailable vehicle.
                            format: int32
                            maximum: 2147483647
                            minimum: 0
                            type: integer
                        required:
                        - cost
                        - routeCount
                        type: object
                    type: object
                  cost:
                    description: The cost of a day on which everyone is present.
                    type: number
                  customersMoved:
                    description: |-
                      How many customers of both this solution and the one that the run started
                      from now have another vehicle.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  dailyCost:
                    description: How a day's cost varies, if it does.
                    properties:
                      p5:
                        description: One day in twenty costs this or less.
                        type: number
                      p50:
                        description: The median.
                        type: number
                      p95:
                        description: One day in twenty costs this or more.
                        type: number
                    required:
                    - p5
                    - p50
                    - p95
                    type: object
                  dispatchHash:
                    description: 'In a Dispatch: a hash of its own spec and orders,
                      as they were.'
                    type: string
                  exactExpectedCost:
                    description: Under Sampled, the true mean that expectedCost estimates.
                    type: number
                  expectedCost:
                    description: 'The mean cost of a day under uncertainty.method:
                      what the search minimised.'
                    type: number
                  inputHash:
                    description: The input that it solves.
                    type: string
                  moveCost:
                    description: What the search was charged for those moves, beside
                      the expected cost.
                    type: number
                  outdated:
                    description: |-
                      It belongs to an earlier input than the present one. In a Dispatch, that
                      includes a plan that has moved on.
                    type: boolean
                  planHash:
                    description: 'In a Dispatch: a hash of the plan''s solution that
                      it was worked out from.'
                    type: string
                  problemHash:
                    description: A hash of that input as it was read, less what is
                      only shown to people.
                    type: string
                  repair:
                    description: 'It is a repair: fewer moves came before a lower
                      cost.'
                    type: boolean
                  roads:
                    description: What the road server answered, if the plan has one.
                    properties:
                      shapes:
                        description: The line of each leg along the roads.
                        properties:
                          data:
                            description: From the command line, the document itself.
                            format: byte
                            type: string
                          storedIn:
                            description: On a cluster, the ConfigMaps that hold its
                              parts.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      table:
                        description: The distances and travel times.
                        properties:
                          data:
                            description: From the command line, the document itself.
                            format: byte
                            type: string
                          storedIn:
                            description: On a cluster, the ConfigMaps that hold its
                              parts.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                    required:
                    - table
                    type: object
                  rounding:
                    description: The rule that was applied to each distance, if any
                      was set.
                    type: string
                  routeCount:
                    description: The number of routes.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  routes:
                    description: 'One entry for each load: a vehicle''s further trips
                      follow its first.'
                    items:
                      description: 'Route is one load: a vehicle''s round from its
                        depot. Its figures hold when all its stops are made.'
                      properties:
                        axles:
                          description: What the axles bear at the start, if the vehicle
                            has any.
                          properties:
                            front:
                              description: The load on the front support.
                              type: number
                            offCentre:
                              description: |-
                                How far the cargo's centre of gravity is to the right of the floor's
                                middle. It is negative to the left, and has no limit.
                              type: number
                            rear:
                              description: The load on the rear support.
                              type: number
                          required:
                          - front
                          - rear
                          type: object
                        breaks:
                          description: The driver's breaks.
                          items:
                            description: Break is a rest in a route's schedule.
                            properties:
                              afterStops:
                                description: How many of the route's stops are made
                                  before it.
                                format: int32
                                maximum: 2147483647
                                minimum: 0
                                type: integer
                              duration:
                                description: How long it lasts.
                                maxLength: 24
                                pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                                type: string
                              start:
                                description: When it begins.
                                type: string
                            required:
                            - afterStops
                            - duration
                            - start
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        departure:
                          description: When it leaves the depot, if the plan has any
                            times.
                          type: string
                        distance:
                          description: The distance from its start to its end.
                          type: number
                        floorUse:
                          description: The share of the floor under pieces at the
                            start, from 0 to 1.
                          type: number
                        id:
                          description: The id of the vehicle. It stays with the route
                            from run to run.
                          type: string
                        late:
                          description: |-
                            In a Dispatch: skipping a stop is slower or longer than making it, so much
                            that the route misses a window, the depot's hours or the shift, or passes maxDistance.
                          type: boolean
                        return:
                          description: When it is back, or done if it ends at its
                            last stop.
                          type: string
                        stops:
                          description: The customers in the order of delivery.
                          items:
                            description: Stop is the visit to one customer.
                            properties:
                              arrival:
                                description: When the vehicle gets there. If the window
                                  is not yet open, it waits.
                                type: string
                              axles:
                                description: What the axles bear on leaving, if the
                                  vehicle has any.
                                properties:
                                  front:
                                    description: The load on the front support.
                                    type: number
                                  offCentre:
                                    description: |-
                                      How far the cargo's centre of gravity is to the right of the floor's
                                      middle. It is negative to the left, and has no limit.
                                    type: number
                                  rear:
                                    description: The load on the rear support.
                                    type: number
                                required:
                                - front
                                - rear
                                type: object
                              customer:
                                description: The customer's name.
                                type: string
                              items:
                                description: One entry for each piece that has a size.
                                items:
                                  description: Piece is where one piece stands on
                                    the floor.
                                  properties:
                                    fromFloor:
                                      description: How far above the floor it stands,
                                        in a stack.
                                      type: number
                                    fromFront:
                                      description: The space between it and the cab.
                                      type: number
                                    fromLeft:
                                      description: The space between it and the left
                                        wall, looking forward.
                                      type: number
                                    height:
                                      description: Its height, if it may be stacked.
                                      type: number
                                    length:
                                      description: Its size along the vehicle, as
                                        placed.
                                      type: number
                                    name:
                                      description: The name of its item.
                                      type: string
                                    pickup:
                                      description: It is picked up at this stop, and
                                        has this place from then on.
                                      type: boolean
                                    rotated:
                                      description: It is turned by 90 degrees from
                                        how its item was given.
                                      type: boolean
                                    weight:
                                      description: Its weight, if the vehicle has
                                        axles.
                                      type: number
                                    width:
                                      description: Its size across the vehicle, as
                                        placed.
                                      type: number
                                  required:
                                  - fromFront
                                  - fromLeft
                                  - length
                                  - width
                                  type: object
                                type: array
                                x-kubernetes-list-type: atomic
                              number:
                                description: The customer's number, if it has one.
                                type: string
                              start:
                                description: When service starts, if that is later
                                  than the arrival.
                                type: string
                              wait:
                                description: How long it waits for the window to open,
                                  if it does.
                                maxLength: 24
                                pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                                type: string
                            required:
                            - customer
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        trip:
                          description: 2 and up for a vehicle's further trips. Left
                            out, its first.
                          format: int32
                          maximum: 100
                          minimum: 0
                          type: integer
                        vehicle:
                          description: The name of the vehicle type.
                          type: string
                        volume:
                          description: The volume on board at the start.
                          type: number
                        weight:
                          description: The weight on board at the start.
                          type: number
                      required:
                      - stops
                      - vehicle
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  storedIn:
                    description: |-
                      Set if the whole solution is too large for status. Floor plans are left
                      out here first, then other detail; these ConfigMaps hold all of it, as the
                      parts of one gzipped JSON document.
                    items:
                      type: string
                    type: array
                    x-kubernetes-list-type: atomic
                  unserved:
                    description: The customers in no route, and why.
                    items:
                      description: Unserved is a customer who is in no route.
                      properties:
                        customer:
                          description: The customer's name.
                          type: string
                        message:
                          description: Which piece, weight or time passes which limit.
                          type: string
                        priority:
                          description: The customer's priority, if it has one.
                          format: int32
                          maximum: 100
                          minimum: 0
                          type: integer
                        reason:
                          description: |-
                            TooHeavy, TooLarge, OutOfReach and NotAllowed prove that no vehicle could serve the
                            customer even alone. NoRoomFound does not: a longer search or a larger
                            fleet may find a place.
                          type: string
                      required:
                      - customer
                      - reason
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  unservedCount:
                    description: The number of customers in no route.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  valueOfPlanning:
                    description: |-
                      What planning for uncertainty saves, if uncertainty.valueOfPlanning is set
                      and both plans serve the same customers.
                    properties:
                      eev:
                        description: The expected cost of a plan made as if everyone
                          ordered every day.
                        type: number
                      hn:
                        description: The expected cost of this plan ("here and now").
                        type: number
                      vss:
                        description: 'The value of the stochastic solution: eev −
                          hn.'
                        type: number
                    required:
                    - eev
                    - hn
                    - vss
                    type: object
                  vehicleCount:
                    description: Where vehicles may make several trips, how many vehicles
                      are used.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                required:
                - cost
                - expectedCost
                type: object
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
