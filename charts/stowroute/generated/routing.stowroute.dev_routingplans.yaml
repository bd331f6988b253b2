---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: routingplans.routing.stowroute.dev
spec:
  group: routing.stowroute.dev
  names:
    categories:
    - stowroute
    kind: RoutingPlan
    listKind: RoutingPlanList
    plural: routingplans
    shortNames:
    - rp
    singular: routingplan
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.phase
      name: Phase
      type: string
    - jsonPath: .status.solution.expectedCost
      name: Expected cost
      type: number
    - jsonPath: .status.solution.routeCount
      name: Routes
      type: integer
    - jsonPath: .status.solution.unservedCount
      name: Unserved
      type: integer
    - jsonPath: .status.progress.bestExpectedCost
      name: Best so far
      priority: 1
      type: number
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
          RoutingPlan asks for standing delivery routes of least expected cost, with a
          place on the floor for every piece. The answer is written to its status.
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
            description: What to plan, under which rules, and how hard to search.
            properties:
              instance:
                description: The depot, the fleet and the customers.
                properties:
                  customers:
                    description: |-
                      Up to 50,000 customers with up to 250,000 pieces in all. Over about 5,000
                      need a file, since etcd stores at most 1.5 MiB of a plan. An entry named like
                      one in the file overrides the fields that it sets; others are added.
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
                    minItems: 1
                    type: array
                    x-kubernetes-list-type: atomic
                    x-kubernetes-validations:
                    - message: duplicate customer name
                      rule: 'self.transformMapEntry(i, c, {c.name: true}).size() ==
                        self.size()'
                  depot:
                    description: Where routes start and end, unless a vehicle names
                      another. Its name is "depot".
                    properties:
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
                      point:
                        description: A place on a plane, as [x, y].
                        items:
                          type: number
                        maxItems: 2
                        minItems: 2
                        type: array
                        x-kubernetes-list-type: atomic
                      window:
                        description: 'The depot''s hours: the first departure and
                          the last return.'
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
                    type: object
                    x-kubernetes-validations:
                    - message: lat and lon go together
                      rule: has(self.lat) == has(self.lon)
                    - message: give either point or lat and lon, not both
                      rule: '!(has(self.point) && has(self.lat))'
                  depots:
                    description: Further depots. In a matrix they follow the customers.
                    items:
                      description: |-
                        NamedDepot is a further place where routes start or end. A driver's home is
                        one at which no vehicle loads.
                      properties:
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
                          description: The name that vehicles refer to. No customer
                            may have it.
                          maxLength: 63
                          minLength: 1
                          type: string
                        point:
                          description: A place on a plane, as [x, y].
                          items:
                            type: number
                          maxItems: 2
                          minItems: 2
                          type: array
                          x-kubernetes-list-type: atomic
                        window:
                          description: 'The depot''s hours: the first departure and
                            the last return.'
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
                      required:
                      - name
                      type: object
                      x-kubernetes-validations:
                      - message: lat and lon go together
                        rule: has(self.lat) == has(self.lon)
                      - message: give either point or lat and lon, not both
                        rule: '!(has(self.point) && has(self.lat))'
                    maxItems: 512
                    type: array
                    x-kubernetes-list-map-keys:
                    - name
                    x-kubernetes-list-type: map
                  from:
                    description: |-
                      A file of orders (CSV or XLSX), or a 2L-CVRP, VRPLIB, Solomon or VROOM problem.
                      The format is recognised by content. The other fields complete or override it.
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
                      Distances and travel times. Left out, distances are straight lines between
                      points, or great-circle kilometres between lat and lon.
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
                  units:
                    description: |-
                      The units of this plan's sizes and weights. A table's columns in other
                      units are converted to them. Left out, nothing is converted.
                    properties:
                      size:
                        description: The unit of widths and lengths.
                        enum:
                        - mm
                        - cm
                        - m
                        - in
                        - ft
                        type: string
                      weight:
                        description: The unit of weights and capacities.
                        enum:
                        - g
                        - kg
                        - t
                        - lb
                        type: string
                    type: object
                  vehicles:
                    description: |-
                      One entry for each type of vehicle. These replace a file's fleet; an entry
                      named like the file's type, truck, takes the fields it leaves out from it.
                    items:
                      description: Vehicle is one type of vehicle. Its day costs fixedCost
                        + distanceCost × distance + hourCost × hours.
                      properties:
                        axles:
                          description: The limits of its two supports. Left out, only
                            capacity limits the weight.
                          properties:
                            front:
                              description: The front axle, or the coupling.
                              properties:
                                empty:
                                  description: What it bears with no cargo. Left out,
                                    max is for cargo alone.
                                  maximum: 1000000000
                                  minimum: 0
                                  type: number
                                fromFront:
                                  description: How far it is behind the front wall
                                    of the cargo space. It is negative under the cab.
                                  maximum: 1000000
                                  minimum: -1000000
                                  type: number
                                max:
                                  description: The most that it may bear.
                                  maximum: 1000000000
                                  minimum: 0.001
                                  type: number
                              required:
                              - fromFront
                              - max
                              type: object
                            rear:
                              description: The rear axle, or the middle of a group
                                of them.
                              properties:
                                empty:
                                  description: What it bears with no cargo. Left out,
                                    max is for cargo alone.
                                  maximum: 1000000000
                                  minimum: 0
                                  type: number
                                fromFront:
                                  description: How far it is behind the front wall
                                    of the cargo space. It is negative under the cab.
                                  maximum: 1000000
                                  minimum: -1000000
                                  type: number
                                max:
                                  description: The most that it may bear.
                                  maximum: 1000000000
                                  minimum: 0.001
                                  type: number
                              required:
                              - fromFront
                              - max
                              type: object
                          required:
                          - front
                          - rear
                          type: object
                        breaks:
                          description: The driver's breaks. Left out, there are none.
                          properties:
                            after:
                              description: The most driving without a break. Service
                                and waiting do not count.
                              maxLength: 24
                              pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                              type: string
                            duration:
                              description: How long a break lasts.
                              maxLength: 24
                              pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                              type: string
                          required:
                          - after
                          - duration
                          type: object
                        capacity:
                          description: The most weight on board. Left out, there is
                            no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        count:
                          description: How many vehicles of this type there are. Left
                            out, there is no limit.
                          format: int32
                          maximum: 2147483647
                          minimum: 1
                          type: integer
                        depot:
                          description: The name of the depot where it loads and starts.
                            Left out, "depot".
                          maxLength: 63
                          minLength: 1
                          type: string
                        distanceCost:
                          description: The cost of each unit of distance. Left out,
                            1.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        end:
                          description: Where its day ends. Left out, where it started.
                          properties:
                            depot:
                              description: The name of a depot.
                              maxLength: 63
                              minLength: 1
                              type: string
                            open:
                              description: The day ends with the last stop, and no
                                way back is counted.
                              type: boolean
                          type: object
                          x-kubernetes-validations:
                          - message: 'give either a depot or open: true'
                            rule: has(self.depot) != (has(self.open) && self.open)
                        fixedCost:
                          description: The cost of each vehicle that is used, paid
                            whoever is absent.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        height:
                          description: The height of the cargo space, in the unit
                            of width and length. Left out, there is no limit.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        hourCost:
                          description: The cost of each hour from departure to return,
                            on the day when everyone orders.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        ids:
                          description: |-
                            A name for each vehicle, such as its number plate. This sets count. Left
                            out, they are the type's name with -1, -2 and so on.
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
                        length:
                          description: The floor's size from the cab to the rear door.
                            Needed if any customer has items.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        maxDistance:
                          description: |-
                            The longest distance of a route on the day when everyone orders. Left
                            out, there is no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        maxShift:
                          description: The longest time from departure to return.
                            Left out, there is no limit.
                          maxLength: 24
                          pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                          type: string
                        maxStops:
                          description: The most stops in its day. Left out, there
                            is no limit.
                          format: int32
                          maximum: 1000000000
                          minimum: 1
                          type: integer
                        name:
                          description: The name that routes refer to.
                          maxLength: 63
                          minLength: 1
                          type: string
                        outside:
                          description: |-
                            Its size and weight on the road, for a road server. All types take the
                            roads for the largest of each measure.
                          properties:
                            height:
                              description: Its height.
                              maximum: 10
                              minimum: 0.1
                              type: number
                            length:
                              description: Its length.
                              maximum: 50
                              minimum: 0.1
                              type: number
                            tonnes:
                              description: Its weight when laden.
                              maximum: 100
                              minimum: 0.1
                              type: number
                            width:
                              description: Its width.
                              maximum: 10
                              minimum: 0.1
                              type: number
                          type: object
                        reload:
                          description: Lets it make several trips. Left out, it makes
                            one.
                          properties:
                            duration:
                              description: The least time between a return and the
                                next departure.
                              maxLength: 24
                              pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                              type: string
                            maxTrips:
                              description: The most trips in a day. Left out, 100.
                              format: int32
                              maximum: 100
                              minimum: 1
                              type: integer
                          type: object
                        skills:
                          description: What it or its crew can do, such as tail-lift.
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
                          description: The most volume on board, in any one unit.
                            Left out, there is no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        width:
                          description: The floor's size across the vehicle. Needed
                            if any customer has items.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        window:
                          description: 'Its own hours: the first departure and the
                            last return.'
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
                      required:
                      - name
                      type: object
                    maxItems: 256
                    minItems: 1
                    type: array
                    x-kubernetes-list-map-keys:
                    - name
                    x-kubernetes-list-type: map
                  vehiclesFrom:
                    description: |-
                      A table of vehicles, as CSV or a sheet. An entry in vehicles completes the
                      type of its name, or is added. With neither, a workbook of orders is looked
                      through for such a sheet.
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
                type: object
                x-kubernetes-validations:
                - message: give customers, or a file in from
                  rule: has(self.from) || has(self.customers)
                - message: give vehicles, or a file in from that has them
                  rule: has(self.from) || has(self.vehicles) || has(self.vehiclesFrom)
                - message: give a depot, or a file in from that has one
                  rule: has(self.from) || has(self.depot) || has(self.travel)
              loading:
                description: The rules for placing pieces on a floor.
                properties:
                  pickupsLast:
                    description: On each trip, pickups follow the last delivery, and
                      there is one.
                    type: boolean
                  rotation:
                    description: Pieces may be turned by 90 degrees on the floor.
                    type: boolean
                  sequential:
                    description: |-
                      No piece of a later stop may stand between a piece and the rear door. A
                      picked-up piece needs a way in from the door, and blocks no later delivery.
                    type: boolean
                type: object
              pods:
                description: |-
                  Settings of the worker pods. Changing them never solves a plan again. They
                  take effect at once if no worker is running, and retry a run that failed.
                properties:
                  annotations:
                    additionalProperties:
                      type: string
                    description: Annotations to add to the pods.
                    maxProperties: 64
                    type: object
                  labels:
                    additionalProperties:
                      type: string
                    description: Labels to add to the pods.
                    maxProperties: 64
                    type: object
                  nodeSelector:
                    additionalProperties:
                      type: string
                    description: The labels that a node must have.
                    maxProperties: 64
                    type: object
                  priorityClassName:
                    description: The pods' PriorityClass.
                    maxLength: 253
                    type: string
                  queueName:
                    description: A Kueue LocalQueue. The Job is made suspended, for
                      Kueue to admit.
                    maxLength: 63
                    pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                    type: string
                  resources:
                    description: |-
                      Left out, a worker requests one CPU for each thread, less 100m, and memory
                      that follows the size of the instance.
                    properties:
                      limits:
                        description: What the worker may not exceed.
                        properties:
                          cpu:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Processor time, such as 500m or 2.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 500m
                              rule: type(self) == int || isQuantity(self)
                          ephemeral-storage:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Local storage. Workers write no files, but
                              a quota may ask for it.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 16Mi
                              rule: type(self) == int || isQuantity(self)
                          memory:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Memory, such as 512Mi.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 512Mi
                              rule: type(self) == int || isQuantity(self)
                        type: object
                      requests:
                        description: What the scheduler sets aside.
                        properties:
                          cpu:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Processor time, such as 500m or 2.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 500m
                              rule: type(self) == int || isQuantity(self)
                          ephemeral-storage:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Local storage. Workers write no files, but
                              a quota may ask for it.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 16Mi
                              rule: type(self) == int || isQuantity(self)
                          memory:
                            anyOf:
                            - type: integer
                            - type: string
                            description: Memory, such as 512Mi.
                            pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                            x-kubernetes-int-or-string: true
                            x-kubernetes-validations:
                            - message: must be a quantity, such as 512Mi
                              rule: type(self) == int || isQuantity(self)
                        type: object
                    type: object
                  startDeadline:
                    description: |-
                      How long a run may go with no worker running before it ends with what it
                      has. Time in a queue or suspended does not count. Left out, 10m.
                    maxLength: 24
                    pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                    type: string
                    x-kubernetes-validations:
                    - message: must be above 0 and at most 500h
                      rule: duration(self) > duration('0s') && duration(self) <= duration('500h')
                  tolerations:
                    description: The taints that the pods put up with.
                    items:
                      description: Toleration is a pod's toleration of a taint.
                      properties:
                        effect:
                          description: The taint's effect. Left out, any.
                          enum:
                          - NoSchedule
                          - PreferNoSchedule
                          - NoExecute
                          type: string
                        key:
                          description: The taint's key. Left out, with the operator
                            Exists, any key.
                          type: string
                        operator:
                          description: How the value is compared. Left out, Equal.
                          enum:
                          - Exists
                          - Equal
                          type: string
                        tolerationSeconds:
                          description: How long a pod stays on a node that gains a
                            NoExecute taint.
                          format: int64
                          type: integer
                        value:
                          description: The taint's value.
                          type: string
                      type: object
                    maxItems: 64
                    type: array
                    x-kubernetes-list-type: atomic
                  workloadPriorityClassName:
                    description: |-
                      A Kueue WorkloadPriorityClass. It orders the Job in its queue, and leaves
                      the pods' own priority as it is.
                    maxLength: 63
                    pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                    type: string
                type: object
              search:
                default: {}
                description: The algorithm and its budget.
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
                        description: The size of the candidate list. Left out, 12
                          for each customer, up to 600.
                        format: int32
                        maximum: 10000
                        minimum: 1
                        type: integer
                      determinism:
                        description: How strictly removal follows relatedness, φ.
                          Left out, 6.
                        maximum: 1000000
                        minimum: 1
                        type: number
                      disableAdaptiveWeights:
                        description: 'Keep the operators'' weights equal: the paper''s
                          ETS.'
                        type: boolean
                      disableDiversification:
                        description: 'Never diversify: the paper''s ATS.'
                        type: boolean
                      distanceRelatedness:
                        description: The part of distance in relatedness, α1. Left
                          out, 9.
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
                        description: The most steps of MOBFS's tabu search over one
                          order of the pieces. Left out, 40.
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
                        description: For how many moves a removed leg is tabu. Left
                          out, 3.
                        format: int32
                        maximum: 2147483647
                        minimum: 0
                        type: integer
                      weightRelatedness:
                        description: The part of weight in relatedness, α2. Left out,
                          2.
                        maximum: 1000000
                        minimum: 0
                        type: number
                    type: object
                  independent:
                    description: Keeps workers from sharing their best solutions and
                      routes.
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
                    description: The most worker pods at once. Left out, all. Changing
                      it never starts a run.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  seed:
                    default: 1
                    description: The first worker's seed. Worker i uses seed + i.
                    format: int64
                    minimum: 0
                    type: integer
                  start:
                    description: What a run starts from. Left out, this plan's previous
                      routes.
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
                    description: How many threads search in each worker. It also sets
                      the default CPU request.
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
                      rule: duration(self) > duration('0s') && duration(self) <= duration('500h')
                  workers:
                    default: 1
                    description: How many pods search. The best verified result wins.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                type: object
                x-kubernetes-validations:
                - message: eats applies only to the algorithm EATS
                  rule: '!has(self.eats) || self.algorithm == ''EATS'''
              suspend:
                description: |-
                  Stops the workers, or keeps them from starting. When it is lifted they go
                  on from their checkpoints.
                type: boolean
              uncertainty:
                description: Who orders how often. Left out, everyone orders every
                  day.
                properties:
                  history:
                    description: The past days for the method History.
                    properties:
                      days:
                        description: The days, in any order.
                        items:
                          description: Day is one past day.
                          properties:
                            name:
                              description: A label, such as the date.
                              maxLength: 63
                              type: string
                            present:
                              description: The customers who ordered.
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
                          type: object
                        maxItems: 2000
                        minItems: 1
                        type: array
                        x-kubernetes-list-type: atomic
                      from:
                        description: |-
                          A CSV or XLSX table with the columns day and customer, one row an order;
                          or with a day column and one for each customer, holding 1 or 0.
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
                            description: The sheet of a workbook. Left out, the one
                              visible sheet with such a table.
                            maxLength: 63
                            type: string
                        required:
                        - configMap
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - message: the history needs either days or a file in from, and
                        may not be empty
                      rule: has(self.days) != has(self.from)
                  method:
                    default: Exact
                    description: |-
                      How the expected cost is worked out. Exact takes customers as independent
                      and sums over all days in closed form. Sampled draws days at random and
                      keeps a representative few. History averages over past days, so it sees
                      who orders together, and ignores probabilities.
                    enum:
                    - Exact
                    - Sampled
                    - History
                    type: string
                  probability:
                    description: |-
                      The chance of an order on any one day, for customers with none of their
                      own. Left out, 1.
                    maximum: 1
                    minimum: 0
                    type: number
                  samples:
                    description: How many days Sampled draws. Left out, 1,000.
                    format: int32
                    maximum: 5000
                    minimum: 1
                    type: integer
                  scenarios:
                    description: How many of them it keeps. Left out, 100, or samples
                      if that is lower.
                    format: int32
                    maximum: 5000
                    minimum: 1
                    type: integer
                  seed:
                    description: Fixes the days that are drawn. All workers use the
                      same days.
                    format: int64
                    minimum: 0
                    type: integer
                  valueOfPlanning:
                    description: |-
                      Also makes a plan that ignores uncertainty, with a third of the budget,
                      and compares the two in status.solution.valueOfPlanning.
                    type: boolean
                type: object
                x-kubernetes-validations:
                - message: the method History and the field history go together
                  rule: has(self.history) == (has(self.method) && self.method == 'History')
                - message: cannot keep more scenarios than there are samples
                  rule: '!has(self.scenarios) || self.scenarios <= (has(self.samples)
                    ? self.samples : 1000)'
            required:
            - instance
            type: object
          status:
            default:
              observedGeneration: -1
            description: How far the work has come, and the answer.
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
                description: A hash of all that affects the answer, the contents of
                  files included.
                type: string
              notes:
                description: What was assumed, converted, ignored or looks wrong in
                  the input.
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
                description: How the latest run's search is going, or went.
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
                description: The latest run.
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
                description: The last verified solution. It stays while a later run
                  is under way.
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
