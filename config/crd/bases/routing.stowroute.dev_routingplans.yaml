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
          RoutingPlan asks for standing delivery routes, which are driven day after day, with a place on
          the vehicle's floor for every piece. The search looks for the routes with the least expected
          cost, which is the mean cost of a day when some customers may not order. The answer is written
          to the status.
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
                      The customers. A plan may have up to 50,000, with up to 250,000 pieces in all. More than
                      about 5,000 must be given in a file, since etcd stores at most 1.5 MiB of a plan. An entry
                      with the name of a customer in the file overrides the fields that it sets, and other entries
                      are added.
                    items:
                      description: Customer is one stop, with all that is delivered
                        and picked up there.
                      properties:
                        details:
                          additionalProperties:
                            description: Detail is text that is shown to people. The
                              search does not use it.
                            maxLength: 1000
                            type: string
                          description: |-
                            Text for the driver's sheet, such as address, order, phone and remarks. The search does not
                            use it, so changing it never starts a run.
                          maxProperties: 100
                          type: object
                        items:
                          description: The goods that are delivered or picked up.
                            A customer may have a weight and no items.
                          items:
                            description: |-
                              Item is one or more identical pieces. An item with neither width nor length takes up no floor
                              and needs no vehicle with one, but it is still on the loading list.
                            properties:
                              count:
                                description: |-
                                  The number of pieces. The default is 1. Only pieces with a width and a length count towards
                                  the plan's limit on pieces.
                                format: int32
                                maximum: 1000000000
                                minimum: 1
                                type: integer
                              height:
                                description: The height of one piece. A vehicle whose
                                  cargo space is lower cannot carry it.
                                maximum: 1000000
                                minimum: 0.001
                                type: number
                              keepOrientation:
                                description: If true, these pieces may not be turned,
                                  even when loading.rotation is set.
                                type: boolean
                              length:
                                description: The size of one piece along the vehicle,
                                  when it is not turned.
                                maximum: 1000000
                                minimum: 0.001
                                type: number
                              name:
                                description: A label for the floor plan and the loading
                                  list.
                                maxLength: 200
                                type: string
                              pickup:
                                description: |-
                                  If true, these pieces are picked up from the customer. They are loaded after any delivery at
                                  the stop, and stay on board until the trip ends.
                                type: boolean
                              stack:
                                description: |-
                                  How many pieces of this kind and of this customer may be stacked on one place, as far as the
                                  vehicle's height allows. Stacking needs the item's height. The default is 1.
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
                                  The weight of one piece. If the customer's weight is more than that of its items, the rest
                                  is shared among the delivered pieces that have a size and no weight.
                                maximum: 1000000000
                                minimum: 0
                                type: number
                              width:
                                description: |-
                                  The size of one piece across the vehicle, when it is not turned. An item with neither width
                                  nor length takes up no floor, and is only listed.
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
                          description: The customer's name. No other customer of the
                            plan may have it.
                          maxLength: 63
                          minLength: 1
                          type: string
                        number:
                          description: |-
                            The customer's number in your own records. When a Dispatch, a history or earlier routes are
                            matched to the plan, a customer is found by number if both sides have one, and otherwise by
                            name.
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
                            Decides who is served when not all customers fit. Serving one customer of a higher priority
                            counts for more than serving any number of a lower one. The default is 50.
                          format: int32
                          maximum: 100
                          minimum: 0
                          type: integer
                        probability:
                          description: The chance that the customer orders on any
                            one day. The default is uncertainty.probability.
                          maximum: 1
                          minimum: 0
                          type: number
                        release:
                          description: |-
                            The time at which the customer's goods are ready at the depot. The trip that carries them
                            does not leave before it.
                          maxLength: 13
                          pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                          type: string
                        service:
                          description: How long the stop takes.
                          maxLength: 24
                          pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                          type: string
                        skills:
                          description: The skills that a vehicle needs to serve this
                            customer. It must have all of them.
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
                          description: |-
                            The vehicles that may serve this customer, by their ids or the names of their types. By
                            default every vehicle may.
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
                          description: The volume of the whole order, in the unit
                            of the vehicles' volume.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        weight:
                          description: |-
                            The weight of all that is delivered to the customer. The default is the sum of the weights
                            of the delivered pieces.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        window:
                          description: The time window in which service must start.
                            A vehicle that arrives before it opens waits.
                          properties:
                            close:
                              description: The end of the window. By default it does
                                not close.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                            open:
                              description: The start of the window. The default is
                                midnight.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                          type: object
                        windows:
                          description: Several time windows, in place of window. Service
                            must start within one of them.
                          items:
                            description: Window is a span of time. Both ends belong
                              to it.
                            properties:
                              close:
                                description: The end of the window. By default it
                                  does not close.
                                maxLength: 13
                                pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                                type: string
                              open:
                                description: The start of the window. The default
                                  is midnight.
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
                    description: |-
                      The place where routes start and end, unless a vehicle names another depot. Its name is
                      "depot".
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
                        description: The depot's opening hours. No vehicle leaves
                          before they open, or returns after they close.
                        properties:
                          close:
                            description: The end of the window. By default it does
                              not close.
                            maxLength: 13
                            pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                            type: string
                          open:
                            description: The start of the window. The default is midnight.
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
                    description: |-
                      Further depots, which vehicles can name. In a matrix their rows and columns follow those of
                      the customers.
                    items:
                      description: |-
                        NamedDepot is a further place where routes start or end. To end a route at a driver's home, make
                        that a depot at which no vehicle loads.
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
                            may have the same name.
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
                          description: The depot's opening hours. No vehicle leaves
                            before they open, or returns after they close.
                          properties:
                            close:
                              description: The end of the window. By default it does
                                not close.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                            open:
                              description: The start of the window. The default is
                                midnight.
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
                      A file of orders (CSV or XLSX), or a problem in the format of 2L-CVRP, VRPLIB, Solomon or
                      VROOM. The format is recognised from the content. The other fields of the instance complete
                      or override what the file says.
                    properties:
                      columns:
                        additionalProperties:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        description: |-
                          What the columns of a table mean. Each key is Stowroute's name for
                          a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                          columns are recognised by the words in their headings.
                        maxProperties: 64
                        type: object
                      configMap:
                        description: The name of the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                        type: string
                      continuedIn:
                        description: |-
                          The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                          part of the file, under the same key. The command stowroute convert writes them.
                        items:
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      day:
                        description: |-
                          The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                          as the table does.
                        maxLength: 63
                        type: string
                      decimalMark:
                        description: |-
                          The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                          1.2 or 1200.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                          European windows-1252 are recognised.
                        maxLength: 40
                        type: string
                      ignore:
                        description: The headings of columns to pass over without
                          a note.
                        items:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      key:
                        description: |-
                          The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                          has only one.
                        maxLength: 253
                        type: string
                      sheet:
                        description: |-
                          The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                          table.
                        maxLength: 63
                        type: string
                      skip:
                        description: |-
                          The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                          text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                          stands for any that begins so, and an empty one for an empty cell.
                        items:
                          maxLength: 512
                          pattern: =
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                    required:
                    - configMap
                    type: object
                  inlinePlaces:
                    description: |-
                      The address book as text in CSV, for a plan that refers to no files. The command line saves
                      it so. It is not read if places is set.
                    maxLength: 1572864
                    type: string
                  inlineProducts:
                    description: |-
                      The table of products as text in CSV, for a plan that refers to no files. The command line
                      saves it so. It is not read if products is set.
                    maxLength: 1572864
                    type: string
                  places:
                    description: |-
                      The address book, as CSV or as a sheet of a workbook. It gives a customer, by number or
                      address, the place, windows and service time that the orders leave out. The plan's days use
                      it for new customers and new addresses. If it is not set and the orders are in a workbook,
                      that workbook is searched for such a sheet.
                    properties:
                      columns:
                        additionalProperties:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        description: |-
                          What the columns of a table mean. Each key is Stowroute's name for
                          a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                          columns are recognised by the words in their headings.
                        maxProperties: 64
                        type: object
                      configMap:
                        description: The name of the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                        type: string
                      continuedIn:
                        description: |-
                          The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                          part of the file, under the same key. The command stowroute convert writes them.
                        items:
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      day:
                        description: |-
                          The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                          as the table does.
                        maxLength: 63
                        type: string
                      decimalMark:
                        description: |-
                          The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                          1.2 or 1200.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                          European windows-1252 are recognised.
                        maxLength: 40
                        type: string
                      ignore:
                        description: The headings of columns to pass over without
                          a note.
                        items:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      key:
                        description: |-
                          The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                          has only one.
                        maxLength: 253
                        type: string
                      sheet:
                        description: |-
                          The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                          table.
                        maxLength: 63
                        type: string
                      skip:
                        description: |-
                          The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                          text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                          stands for any that begins so, and an empty one for an empty cell.
                        items:
                          maxLength: 512
                          pattern: =
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                    required:
                    - configMap
                    type: object
                  products:
                    description: |-
                      A table of products, as CSV or as a sheet of a workbook. It gives a row of orders, by its
                      item code, the size, weight and stack that the row leaves out. The plan's days use it too.
                      If it is not set and the orders are in a workbook, that workbook is searched for such a sheet.
                    properties:
                      columns:
                        additionalProperties:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        description: |-
                          What the columns of a table mean. Each key is Stowroute's name for
                          a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                          columns are recognised by the words in their headings.
                        maxProperties: 64
                        type: object
                      configMap:
                        description: The name of the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                        type: string
                      continuedIn:
                        description: |-
                          The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                          part of the file, under the same key. The command stowroute convert writes them.
                        items:
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      day:
                        description: |-
                          The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                          as the table does.
                        maxLength: 63
                        type: string
                      decimalMark:
                        description: |-
                          The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                          1.2 or 1200.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                          European windows-1252 are recognised.
                        maxLength: 40
                        type: string
                      ignore:
                        description: The headings of columns to pass over without
                          a note.
                        items:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      key:
                        description: |-
                          The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                          has only one.
                        maxLength: 253
                        type: string
                      sheet:
                        description: |-
                          The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                          table.
                        maxLength: 63
                        type: string
                      skip:
                        description: |-
                          The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                          text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                          stands for any that begins so, and an empty one for an empty cell.
                        items:
                          maxLength: 512
                          pattern: =
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                    required:
                    - configMap
                    type: object
                  travel:
                    description: |-
                      Distances and travel times. By default a distance is the straight line between two points,
                      or the great-circle distance in kilometres between places with lat and lon.
                    properties:
                      closed:
                        description: |-
                          Roads that no route may take. Each is closed in one direction only. If skipping a stop would
                          lead a vehicle onto a closed road, it takes the shortest open way round.
                        items:
                          description: Road is the direct way from one place to another.
                          properties:
                            from:
                              description: |-
                                The name of the customer or further depot at which the road starts. The default is the
                                depot.
                              maxLength: 63
                              minLength: 1
                              type: string
                            to:
                              description: The name of the customer or further depot
                                at which the road ends. The default is the depot.
                              maxLength: 63
                              minLength: 1
                              type: string
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      distances:
                        description: |-
                          A matrix of distances, with a row for each origin and a column for each destination. The
                          depot comes first, then the customers as they are listed, and then any further depots.
                        items:
                          items:
                            type: number
                          type: array
                        maxItems: 5001
                        type: array
                        x-kubernetes-list-type: atomic
                      distancesFrom:
                        description: |-
                          A file with a matrix of distances. It is CSV, or a saved reply of OSRM's table service,
                          whose metres are converted to kilometres. Several entries are the parts of one file, in
                          their order.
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
                                What the columns of a table mean. Each key is Stowroute's name for
                                a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                                columns are recognised by the words in their headings.
                              maxProperties: 64
                              type: object
                            configMap:
                              description: The name of the ConfigMap.
                              maxLength: 253
                              pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                              type: string
                            continuedIn:
                              description: |-
                                The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                                part of the file, under the same key. The command stowroute convert writes them.
                              items:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            day:
                              description: |-
                                The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                                as the table does.
                              maxLength: 63
                              type: string
                            decimalMark:
                              description: |-
                                The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                                1.2 or 1200.
                              enum:
                              - Point
                              - Comma
                              type: string
                            encoding:
                              description: |-
                                The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                                European windows-1252 are recognised.
                              maxLength: 40
                              type: string
                            ignore:
                              description: The headings of columns to pass over without
                                a note.
                              items:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            key:
                              description: |-
                                The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                                has only one.
                              maxLength: 253
                              type: string
                            sheet:
                              description: |-
                                The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                                table.
                              maxLength: 63
                              type: string
                            skip:
                              description: |-
                                The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                                text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                                stands for any that begins so, and an empty one for an empty cell.
                              items:
                                maxLength: 512
                                pattern: =
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                          required:
                          - configMap
                          type: object
                        maxItems: 128
                        type: array
                        x-kubernetes-list-type: atomic
                      durations:
                        description: |-
                          A matrix of travel times in seconds. By default a travel time is the distance divided by
                          speed. If the plan has durations but neither distances nor places, the distance of a leg is
                          its time in minutes.
                        items:
                          items:
                            type: number
                          type: array
                        maxItems: 5001
                        type: array
                        x-kubernetes-list-type: atomic
                      durationsFrom:
                        description: A file with a matrix of travel times in seconds,
                          in the same forms as distancesFrom.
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
                                What the columns of a table mean. Each key is Stowroute's name for
                                a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                                columns are recognised by the words in their headings.
                              maxProperties: 64
                              type: object
                            configMap:
                              description: The name of the ConfigMap.
                              maxLength: 253
                              pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                              type: string
                            continuedIn:
                              description: |-
                                The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                                part of the file, under the same key. The command stowroute convert writes them.
                              items:
                                maxLength: 253
                                pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            day:
                              description: |-
                                The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                                as the table does.
                              maxLength: 63
                              type: string
                            decimalMark:
                              description: |-
                                The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                                1.2 or 1200.
                              enum:
                              - Point
                              - Comma
                              type: string
                            encoding:
                              description: |-
                                The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                                European windows-1252 are recognised.
                              maxLength: 40
                              type: string
                            ignore:
                              description: The headings of columns to pass over without
                                a note.
                              items:
                                description: Heading is the title of a table's column.
                                maxLength: 253
                                minLength: 1
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                            key:
                              description: |-
                                The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                                has only one.
                              maxLength: 253
                              type: string
                            sheet:
                              description: |-
                                The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                                table.
                              maxLength: 63
                              type: string
                            skip:
                              description: |-
                                The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                                text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                                stands for any that begins so, and an empty one for an empty cell.
                              items:
                                maxLength: 512
                                pattern: =
                                type: string
                              maxItems: 256
                              type: array
                              x-kubernetes-list-type: atomic
                          required:
                          - configMap
                          type: object
                        maxItems: 128
                        type: array
                        x-kubernetes-list-type: atomic
                      roads:
                        description: A road server to fetch distances and travel times
                          from. A Dispatch uses that of its plan.
                        properties:
                          server:
                            description: The name of one of the roadServers in the
                              Helm chart's values.
                            maxLength: 63
                            pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
                            type: string
                          snapLimit:
                            description: |-
                              The farthest, in metres, that a stop may be from a road that the vehicles can drive. A stop
                              that is farther away is unserved. The default is 1000.
                            format: int32
                            maximum: 35000
                            minimum: 1
                            type: integer
                        required:
                        - server
                        type: object
                      rounding:
                        description: |-
                          How each distance is rounded: None, Nearest (to a whole number), DownToTenth or Thousandth.
                          The default is None, or for a VRPLIB file the convention of its type.
                        enum:
                        - None
                        - Nearest
                        - DownToTenth
                        - Thousandth
                        type: string
                      speed:
                        description: |-
                          The speed in units of distance an hour. It is used if there are no durations. The default is
                          50.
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
                      The units of this plan's sizes and weights. If a table has columns in other units, they are
                      converted to these. By default nothing is converted.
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
                      One entry for each type of vehicle. These replace the fleet of the file in from. An entry
                      that has the name of the file's type, truck, takes the fields that it leaves out from that
                      type.
                    items:
                      description: |-
                        Vehicle is one type of vehicle. The day of each vehicle that is used costs fixedCost +
                        distanceCost × distance + hourCost × hours.
                      properties:
                        axles:
                          description: |-
                            The limits on the loads of the front and rear axles. By default only capacity limits the
                            weight.
                          properties:
                            front:
                              description: The front axle, or a semi-trailer's coupling.
                              properties:
                                empty:
                                  description: |-
                                    The load on the support when the vehicle has no cargo. If it is left out, max limits the
                                    weight of the cargo alone.
                                  maximum: 1000000000
                                  minimum: 0
                                  type: number
                                fromFront:
                                  description: |-
                                    How far the support is behind the front wall of the cargo space. It is negative for an axle
                                    under the cab.
                                  maximum: 1000000
                                  minimum: -1000000
                                  type: number
                                max:
                                  description: The highest load that the support may
                                    bear.
                                  maximum: 1000000000
                                  minimum: 0.001
                                  type: number
                              required:
                              - fromFront
                              - max
                              type: object
                            rear:
                              description: The rear axle, or the middle of a group
                                of rear axles.
                              properties:
                                empty:
                                  description: |-
                                    The load on the support when the vehicle has no cargo. If it is left out, max limits the
                                    weight of the cargo alone.
                                  maximum: 1000000000
                                  minimum: 0
                                  type: number
                                fromFront:
                                  description: |-
                                    How far the support is behind the front wall of the cargo space. It is negative for an axle
                                    under the cab.
                                  maximum: 1000000
                                  minimum: -1000000
                                  type: number
                                max:
                                  description: The highest load that the support may
                                    bear.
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
                          description: The rule for the driver's breaks. By default
                            there are none.
                          properties:
                            after:
                              description: |-
                                The longest time that the driver may drive without a break. Service and waiting do not count
                                as driving.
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
                          description: The most weight that may be on board. By default
                            there is no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        count:
                          description: How many vehicles of this type there are. By
                            default there is no limit.
                          format: int32
                          maximum: 2147483647
                          minimum: 1
                          type: integer
                        depot:
                          description: The name of the depot where the vehicle loads
                            and starts. The default is "depot".
                          maxLength: 63
                          minLength: 1
                          type: string
                        distanceCost:
                          description: The cost of each unit of distance. The default
                            is 1.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        end:
                          description: Where the vehicle's day ends. By default it
                            returns to the depot where it started.
                          properties:
                            depot:
                              description: The name of the depot at which the day
                                ends.
                              maxLength: 63
                              minLength: 1
                              type: string
                            open:
                              description: If true, the day ends at the last stop,
                                and no way back is counted.
                              type: boolean
                          type: object
                          x-kubernetes-validations:
                          - message: 'give either a depot or open: true'
                            rule: has(self.depot) != (has(self.open) && self.open)
                        fixedCost:
                          description: |-
                            The cost of each vehicle that has a route. A plan counts it in full, however many of the
                            route's customers are absent.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        height:
                          description: |-
                            The height of the cargo space, in the unit of width and length. By default there is no
                            limit.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        hourCost:
                          description: |-
                            The cost of each hour from departure to return. A plan counts the hours of the day on which
                            everyone orders.
                          maximum: 1000000000
                          minimum: 0
                          type: number
                        ids:
                          description: |-
                            An id for each vehicle of this type, such as its number plate. The number of ids sets count.
                            By default the ids are the type's name followed by -1, -2 and so on.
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
                          description: |-
                            The size of the floor from the cab to the rear door. It is needed if any item has a width
                            and a length.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        maxDistance:
                          description: |-
                            The longest distance that the vehicle may drive in a day. In a plan this is checked for the
                            day on which everyone orders. By default there is no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        maxShift:
                          description: |-
                            The longest time from the vehicle's first departure to its last return. By default there is
                            no limit.
                          maxLength: 24
                          pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                          type: string
                        maxStops:
                          description: The most stops that the vehicle may make in
                            a day. By default there is no limit.
                          format: int32
                          maximum: 1000000000
                          minimum: 1
                          type: integer
                        name:
                          description: The name of the type, which routes refer to.
                          maxLength: 63
                          minLength: 1
                          type: string
                        outside:
                          description: |-
                            The size and weight of the whole vehicle, by which a road server chooses its roads. If types
                            differ, all of them take the roads for the largest of each measure.
                          properties:
                            height:
                              description: The vehicle's height in metres.
                              maximum: 10
                              minimum: 0.1
                              type: number
                            length:
                              description: The vehicle's length in metres.
                              maximum: 50
                              minimum: 0.1
                              type: number
                            tonnes:
                              description: The vehicle's weight when laden, in tonnes.
                              maximum: 100
                              minimum: 0.1
                              type: number
                            width:
                              description: The vehicle's width in metres.
                              maximum: 10
                              minimum: 0.1
                              type: number
                          type: object
                        reload:
                          description: |-
                            If set, the vehicle may return to its depot and load for further trips. By default it makes
                            one trip.
                          properties:
                            duration:
                              description: How long reloading takes, which is the
                                least time between a return and the next departure.
                              maxLength: 24
                              pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                              type: string
                            maxTrips:
                              description: The most trips that the vehicle may make
                                in a day. The default is 100.
                              format: int32
                              maximum: 100
                              minimum: 1
                              type: integer
                          type: object
                        skills:
                          description: What the vehicle or its crew can do, such as
                            tail-lift. A customer may ask for such skills.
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
                          description: |-
                            The most volume that may be on board. Any unit will do, if the goods have the same one. By
                            default there is no limit.
                          maximum: 1000000000
                          minimum: 0.001
                          type: number
                        width:
                          description: The size of the floor across the vehicle. It
                            is needed if any item has a width and a length.
                          maximum: 1000000
                          minimum: 0.001
                          type: number
                        window:
                          description: |-
                            The vehicle's own working hours. It does not leave before they open, and ends its day by the
                            time they close.
                          properties:
                            close:
                              description: The end of the window. By default it does
                                not close.
                              maxLength: 13
                              pattern: ^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$
                              type: string
                            open:
                              description: The start of the window. The default is
                                midnight.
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
                      A table of vehicles, as CSV or as a sheet of a workbook. An entry in vehicles completes the
                      table's type of the same name, or else is added. If neither field is set and the orders are
                      in a workbook, that workbook is searched for a sheet of vehicles.
                    properties:
                      columns:
                        additionalProperties:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        description: |-
                          What the columns of a table mean. Each key is Stowroute's name for
                          a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                          columns are recognised by the words in their headings.
                        maxProperties: 64
                        type: object
                      configMap:
                        description: The name of the ConfigMap.
                        maxLength: 253
                        pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                        type: string
                      continuedIn:
                        description: |-
                          The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                          part of the file, under the same key. The command stowroute convert writes them.
                        items:
                          maxLength: 253
                          pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      day:
                        description: |-
                          The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                          as the table does.
                        maxLength: 63
                        type: string
                      decimalMark:
                        description: |-
                          The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                          1.2 or 1200.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                          European windows-1252 are recognised.
                        maxLength: 40
                        type: string
                      ignore:
                        description: The headings of columns to pass over without
                          a note.
                        items:
                          description: Heading is the title of a table's column.
                          maxLength: 253
                          minLength: 1
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
                      key:
                        description: |-
                          The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                          has only one.
                        maxLength: 253
                        type: string
                      sheet:
                        description: |-
                          The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                          table.
                        maxLength: 63
                        type: string
                      skip:
                        description: |-
                          The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                          text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                          stands for any that begins so, and an empty one for an empty cell.
                        items:
                          maxLength: 512
                          pattern: =
                          type: string
                        maxItems: 256
                        type: array
                        x-kubernetes-list-type: atomic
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
                description: The rules for placing pieces on a vehicle's floor.
                properties:
                  pickupsLast:
                    description: |-
                      If true, a trip makes its pickups only after its last delivery, and no trip makes pickups
                      alone.
                    type: boolean
                  rotation:
                    description: If true, pieces may be turned by 90 degrees on the
                      floor.
                    type: boolean
                  sequential:
                    description: |-
                      If true, each stop's pieces can be unloaded without moving others: no piece for a later stop
                      may stand between a piece and the rear door. A piece that is picked up needs a free way in
                      from the door, and may not block a later delivery.
                    type: boolean
                type: object
              pods:
                description: |-
                  The settings of the worker pods, which run the search. Changing them never solves a solved
                  plan again. A change takes effect at once if no worker is running, and it retries a run that
                  has failed.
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
                    description: The labels that a node must have to run a worker.
                    maxProperties: 64
                    type: object
                  priorityClassName:
                    description: The name of the pods' PriorityClass.
                    maxLength: 253
                    type: string
                  queueName:
                    description: |-
                      The name of a Kueue LocalQueue. If it is set, the Job is created suspended, and starts when
                      Kueue admits it.
                    maxLength: 63
                    pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                    type: string
                  resources:
                    description: |-
                      The requests and limits of each worker. By default a worker requests one CPU for each
                      thread, minus 100m, and an amount of memory that grows with the instance.
                    properties:
                      limits:
                        description: The most that each worker may use.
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
                              a namespace's quota may require this to be set.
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
                        description: What the scheduler sets aside for each worker.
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
                              a namespace's quota may require this to be set.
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
                      How long a run may go on with no worker running. After that it ends with the best result
                      that it has. Time spent in a queue or suspended does not count. The default is 10m.
                    maxLength: 24
                    pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                    type: string
                    x-kubernetes-validations:
                    - message: must be above 0 and at most 500h
                      rule: duration(self) > duration('0s') && duration(self) <= duration('500h')
                  tolerations:
                    description: The taints of nodes that the pods tolerate.
                    items:
                      description: Toleration is a pod's toleration of a taint.
                      properties:
                        effect:
                          description: The taint's effect. By default every effect
                            matches.
                          enum:
                          - NoSchedule
                          - PreferNoSchedule
                          - NoExecute
                          type: string
                        key:
                          description: The taint's key. If it is left out and the
                            operator is Exists, every key matches.
                          type: string
                        operator:
                          description: How the value is compared. The default is Equal.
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
                      The name of a Kueue WorkloadPriorityClass. It sets the Job's place in its queue, and does
                      not change the priority of the pods.
                    maxLength: 63
                    pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                    type: string
                type: object
              search:
                default: {}
                description: The algorithm, and its budget of time or iterations.
                properties:
                  algorithm:
                    default: Auto
                    description: |-
                      Auto is the default search, and the stronger one. EATS is the tabu search of Zhang, Ji and
                      Yu (2023). It takes one vehicle type, and refuses the rules that it does not know, such as
                      time windows, shifts and closed roads.
                    enum:
                    - Auto
                    - EATS
                    type: string
                  eats:
                    description: The parameters of the algorithm EATS.
                    properties:
                      bestScore:
                        description: What an operator scores for finding a new best
                          solution, δ1 in the paper. The default is 33.
                        maximum: 1000000
                        minimum: 0
                        type: number
                      betterScore:
                        description: |-
                          What an operator scores for improving on the current solution, δ2 in the paper. The default
                          is 13.
                        maximum: 1000000
                        minimum: 0
                        type: number
                      candidates:
                        description: The size of the candidate list. The default is
                          12 for each customer, up to 600.
                        format: int32
                        maximum: 10000
                        minimum: 1
                        type: integer
                      determinism:
                        description: |-
                          How strictly the most related customers are the ones removed, φ in the paper. The default is
                          6.
                        maximum: 1000000
                        minimum: 1
                        type: number
                      disableAdaptiveWeights:
                        description: If true, the weights of the search's operators
                          stay equal. The paper calls this variant ETS.
                        type: boolean
                      disableDiversification:
                        description: If true, the search never diversifies. The paper
                          calls this variant ATS.
                        type: boolean
                      distanceRelatedness:
                        description: |-
                          How much distance counts in how related two customers are, α1 in the paper. The default is
                          9.
                        maximum: 1000000
                        minimum: 0
                        type: number
                      innerIterations:
                        description: The number of tabu moves in each outer iteration.
                          The default is 50.
                        format: int32
                        maximum: 2147483647
                        minimum: 1
                        type: integer
                      outerIterations:
                        description: |-
                          The number of outer iterations. The search ends after them, even if it has budget left. The
                          default is 5,000.
                        format: int32
                        maximum: 2147483647
                        minimum: 1
                        type: integer
                      packingIterations:
                        description: |-
                          The most steps that the tabu search of the paper's packer, MOBFS, makes over one order of
                          the pieces. The default is 40.
                        format: int32
                        maximum: 10000
                        minimum: 0
                        type: integer
                      reaction:
                        description: How fast the operators' weights follow their
                          scores, r in the paper. The default is 0.25.
                        maximum: 1
                        minimum: 0
                        type: number
                      removalShare:
                        description: |-
                          The largest share of the customers that one diversification removes, μ in the paper. It
                          never removes more than 15 customers. The default is 0.4.
                        maximum: 1
                        minimum: 0
                        type: number
                      tabuTenure:
                        description: For how many moves a leg that was removed is
                          tabu. The default is 3.
                        format: int32
                        maximum: 2147483647
                        minimum: 0
                        type: integer
                      weightRelatedness:
                        description: How much weight counts in how related two customers
                          are, α2 in the paper. The default is 2.
                        maximum: 1000000
                        minimum: 0
                        type: number
                    type: object
                  independent:
                    description: If true, workers do not share their best solutions
                      and routes with each other.
                    type: boolean
                  iterations:
                    description: |-
                      How many iterations each thread makes. If no time limit cuts them short, the same input and
                      the same start give the same routes on every run; set start.fresh to have the same start.
                      With iterations, workers do not cooperate, and a worker that is retried starts from the
                      beginning.
                    format: int64
                    minimum: 1
                    type: integer
                  parallelism:
                    description: The most worker pods that run at once. By default
                      all do. Changing it never starts a run.
                    format: int32
                    maximum: 256
                    minimum: 1
                    type: integer
                  seed:
                    default: 1
                    description: The seed of the first worker's random numbers. Worker
                      i uses seed + i.
                    format: int64
                    minimum: 0
                    type: integer
                  start:
                    description: The routes that a run starts from. By default they
                      are this plan's previous routes.
                    properties:
                      fresh:
                        description: If true, the run ignores any earlier routes.
                        type: boolean
                      moveCost:
                        description: |-
                          A penalty for each customer who is served by another vehicle than in the start. It steers
                          the search, and is not part of the solution's cost or expectedCost.
                        maximum: 1000000000
                        minimum: 0
                        type: number
                      plan:
                        description: |-
                          The name of another plan in this namespace, whose routes the run starts from. The run waits
                          until that plan has a solution.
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
                      How long each worker runs, including the time to read the input. If neither this nor
                      iterations is set, the limit is 10s.
                    maxLength: 24
                    pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                    type: string
                    x-kubernetes-validations:
                    - message: must be above 0 and at most 500h
                      rule: duration(self) > duration('0s') && duration(self) <= duration('500h')
                  workers:
                    default: 1
                    description: |-
                      How many worker pods search. The best of their results that passes verification becomes the
                      solution.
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
                  If true, the workers are stopped, or kept from starting. When it is unset again, they go on
                  from their last checkpoints.
                type: boolean
              uncertainty:
                description: How often each customer orders. By default everyone orders
                  every day.
                properties:
                  history:
                    description: The past days for the method History.
                    properties:
                      days:
                        description: The past days, in any order.
                        items:
                          description: Day is one past day.
                          properties:
                            name:
                              description: A label, such as the date.
                              maxLength: 63
                              type: string
                            present:
                              description: The names of the customers who ordered
                                on that day.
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
                          A CSV or XLSX table in one of two forms. Either it has the columns day and customer, with a
                          row for each order. Or it has a row for each day, with a day column and a column for each
                          customer that holds 1 or 0.
                        properties:
                          columns:
                            additionalProperties:
                              description: Heading is the title of a table's column.
                              maxLength: 253
                              minLength: 1
                              type: string
                            description: |-
                              What the columns of a table mean. Each key is Stowroute's name for
                              a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
                              columns are recognised by the words in their headings.
                            maxProperties: 64
                            type: object
                          configMap:
                            description: The name of the ConfigMap.
                            maxLength: 253
                            pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                            type: string
                          continuedIn:
                            description: |-
                              The names of further ConfigMaps, for a file that is too large for one. Each holds the next
                              part of the file, under the same key. The command stowroute convert writes them.
                            items:
                              maxLength: 253
                              pattern: ^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$
                              type: string
                            maxItems: 256
                            type: array
                            x-kubernetes-list-type: atomic
                          day:
                            description: |-
                              The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
                              as the table does.
                            maxLength: 63
                            type: string
                          decimalMark:
                            description: |-
                              The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
                              1.2 or 1200.
                            enum:
                            - Point
                            - Comma
                            type: string
                          encoding:
                            description: |-
                              The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
                              European windows-1252 are recognised.
                            maxLength: 40
                            type: string
                          ignore:
                            description: The headings of columns to pass over without
                              a note.
                            items:
                              description: Heading is the title of a table's column.
                              maxLength: 253
                              minLength: 1
                              type: string
                            maxItems: 256
                            type: array
                            x-kubernetes-list-type: atomic
                          key:
                            description: |-
                              The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
                              has only one.
                            maxLength: 253
                            type: string
                          sheet:
                            description: |-
                              The sheet to read from a workbook. It may be left out if only one visible sheet has such a
                              table.
                            maxLength: 63
                            type: string
                          skip:
                            description: |-
                              The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
                              text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
                              stands for any that begins so, and an empty one for an empty cell.
                            items:
                              maxLength: 512
                              pattern: =
                              type: string
                            maxItems: 256
                            type: array
                            x-kubernetes-list-type: atomic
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
                      How the expected cost is worked out. Exact assumes that customers order independently, and
                      computes the mean over all possible days by a formula. Sampled draws days at random, and
                      takes the mean over a representative few of them. History takes the mean over past days, so
                      it sees which customers order together, and it ignores probabilities.
                    enum:
                    - Exact
                    - Sampled
                    - History
                    type: string
                  probability:
                    description: |-
                      The chance that a customer orders on any one day. It applies to the customers who have no
                      probability of their own. The default is 1.
                    maximum: 1
                    minimum: 0
                    type: number
                  samples:
                    description: How many days the method Sampled draws. The default
                      is 1,000.
                    format: int32
                    maximum: 5000
                    minimum: 1
                    type: integer
                  scenarios:
                    description: |-
                      How many of the drawn days the method Sampled keeps. The default is 100, or samples if that
                      is lower.
                    format: int32
                    maximum: 5000
                    minimum: 1
                    type: integer
                  seed:
                    description: The seed with which the days are drawn. All workers
                      use the same days.
                    format: int64
                    minimum: 0
                    type: integer
                  valueOfPlanning:
                    description: |-
                      If true, a third of the budget goes to a second plan that ignores uncertainty. The two plans
                      are compared in status.solution.valueOfPlanning.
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
              abortedHash:
                description: |-
                  Set while the reason is ReconcileTimeout or InternalError. It is a hash of the versions of
                  the input and of the operator, which tries again when that hash changes.
                type: string
              conditions:
                description: |-
                  The conditions, which follow the kstatus conventions. Ready is always listed. Reconciling
                  and Stalled are listed while they are true.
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
                description: A hash of everything that affects the answer, including
                  the contents of files.
                type: string
              notes:
                description: |-
                  Remarks on the input: what was assumed, converted or ignored in reading it, and what looks
                  wrong.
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
                description: |-
                  The conditions in one word: Pending, Solving, Solved, Partial, Failed or Suspended. Partial
                  means that there are routes, but some customers are unserved.
                enum:
                - Pending
                - Solving
                - Solved
                - Partial
                - Failed
                - Suspended
                type: string
              progress:
                description: How the search of the latest run is going, or how it
                  went.
                properties:
                  bestExpectedCost:
                    description: The expected cost of the best verified solution so
                      far.
                    type: number
                  bestUnserved:
                    description: How many customers that solution leaves unserved.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  convergence:
                    description: How the best solution improved over time, in at most
                      50 points.
                    items:
                      description: Improvement is one point of a convergence curve.
                      properties:
                        expectedCost:
                          description: The expected cost of the best solution at that
                            time.
                          type: number
                        seconds:
                          description: How long the search had run, in seconds.
                          type: number
                        unserved:
                          description: How many customers that solution left unserved.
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
                    description: The number of iterations that all workers have made
                      together.
                    format: int64
                    type: integer
                  workersFailed:
                    description: How many workers have failed and will not be retried,
                      or have had their result rejected.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  workersFinished:
                    description: How many workers have spent their budget.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  workersRunning:
                    description: How many workers are searching now.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                type: object
              run:
                description: The latest run. A run is one search of one input by the
                  plan's workers.
                properties:
                  completionTime:
                    description: When the run ended.
                    format: date-time
                    type: string
                  inputHash:
                    description: The hash of the input that the run solves.
                    type: string
                  message:
                    description: The message that the run ended with.
                    type: string
                  name:
                    description: The name of the run's Job. The names of its ConfigMaps
                      begin with it.
                    type: string
                  problemHash:
                    description: |-
                      A hash of that input as it was read, without what is only shown to people. An edit needs a
                      new run only if it changes this hash.
                    type: string
                  reason:
                    description: The reason that the run ended with.
                    type: string
                  request:
                    description: The value that the rerun annotation had when the
                      run began.
                    type: string
                  roads:
                    description: The state of the run's distances, if they come from
                      a road server.
                    properties:
                      fetched:
                        description: |-
                          True once storedIn names this run's own table. Until then it names the table of an earlier
                          run, whose pairs of places need not be fetched again.
                        type: boolean
                      request:
                        description: The latest value that the refetch-roads annotation
                          had been given when the run began.
                        type: string
                      storedIn:
                        description: The names of the ConfigMaps that hold the parts
                          of the table of distances and times.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                    type: object
                  startTime:
                    description: When the run began.
                    format: date-time
                    type: string
                  waitingSince:
                    description: The time since which no worker has been running,
                      although one should be.
                    format: date-time
                    type: string
                required:
                - name
                - startTime
                type: object
              solution:
                description: |-
                  The latest solution that has passed verification. It stays here while a later run is under
                  way.
                properties:
                  changes:
                    description: |-
                      In a Dispatch, how the day differs from the plan. In a plan with a moveCost, how it differs
                      from the routes that it started from.
                    properties:
                      added:
                        description: The customers who are served and were not before,
                          because they are new or were unserved.
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The id of the vehicle that served the customer
                                before, if any did.
                              type: string
                            to:
                              description: The id of the vehicle that serves the customer
                                now, if any does.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      dropped:
                        description: |-
                          The customers who were served before and no longer are. A Dispatch lists only those who
                          order on its day.
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The id of the vehicle that served the customer
                                before, if any did.
                              type: string
                            to:
                              description: The id of the vehicle that serves the customer
                                now, if any does.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      extra:
                        description: The vehicles that had no route before, and now
                          go out.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      idle:
                        description: The vehicles that had a route before, and now
                          stay home.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      moved:
                        description: The customers who are served by another vehicle
                          than before.
                        items:
                          description: Move is a customer with its vehicle before
                            and after.
                          properties:
                            customer:
                              description: The customer's name.
                              type: string
                            from:
                              description: The id of the vehicle that served the customer
                                before, if any did.
                              type: string
                            to:
                              description: The id of the vehicle that serves the customer
                                now, if any does.
                              type: string
                          required:
                          - customer
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      new:
                        description: In a Dispatch, the customers of the day who are
                          not in the plan.
                        items:
                          type: string
                        type: array
                        x-kubernetes-list-type: atomic
                      skipping:
                        description: |-
                          What the day would have been if the plan's routes had been kept, and the absent customers
                          skipped. It is set in a Dispatch that takes a search.
                        properties:
                          cost:
                            description: What those routes cost.
                            type: number
                          goods:
                            description: |-
                              Whether the day's own goods would have fitted those routes, by weight, volume, floor and
                              axles: Fitted, TooMuch, or Unknown if only packing them anew would tell.
                            enum:
                            - Fitted
                            - TooMuch
                            - Unknown
                            type: string
                          routeCount:
                            description: The number of those routes.
                            format: int32
                            maximum: 2147483647
                            minimum: 0
                            type: integer
                          unservedCount:
                            description: |-
                              How many of the day's customers are on none of those routes, or on the route of an
                              unavailable vehicle.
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
                    description: The cost of a day on which every customer orders.
                    type: number
                  customersMoved:
                    description: |-
                      How many customers are served by another vehicle than in the solution that the run started
                      from. Only customers who are in both solutions count.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  dailyCost:
                    description: How the cost varies from day to day, if it does.
                    properties:
                      p5:
                        description: 'The 5th percentile: one day in twenty costs
                          this or less.'
                        type: number
                      p50:
                        description: The median cost of a day.
                        type: number
                      p95:
                        description: 'The 95th percentile: one day in twenty costs
                          this or more.'
                        type: number
                    required:
                    - p5
                    - p50
                    - p95
                    type: object
                  dispatchHash:
                    description: In a Dispatch, a hash of the spec and the orders
                      that this solution was made for.
                    type: string
                  exactExpectedCost:
                    description: With the method Sampled, the true mean cost, of which
                      expectedCost is an estimate.
                    type: number
                  expectedCost:
                    description: The mean cost of a day, worked out by uncertainty.method.
                      This is what the search minimises.
                    type: number
                  inputHash:
                    description: The hash of the input that this solution solves.
                    type: string
                  moveCost:
                    description: The penalty that the search counted for those moves.
                      It is not part of cost or expectedCost.
                    type: number
                  outdated:
                    description: |-
                      True if this solution was made for an earlier input than the present one. In a Dispatch it
                      is also true if the plan has changed since.
                    type: boolean
                  planHash:
                    description: In a Dispatch, a hash of the plan's solution that
                      the day was worked out from.
                    type: string
                  problemHash:
                    description: |-
                      A hash of that input as it was read. It leaves out what is only shown to people, such as
                      details, and does not depend on how a file spells its contents.
                    type: string
                  repair:
                    description: |-
                      True if this solution is a repair, in which moving fewer customers counted for more than a
                      lower cost.
                    type: boolean
                  roads:
                    description: The distances, times and shapes that the road server
                      gave, if the plan uses one.
                    properties:
                      shapes:
                        description: The line that each leg takes along the roads,
                          for drawing maps.
                        properties:
                          data:
                            description: The document itself. The command line sets
                              this.
                            format: byte
                            type: string
                          storedIn:
                            description: The names of the ConfigMaps that hold the
                              parts of the document. The operator sets this.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                      table:
                        description: The distances and travel times between all places.
                        properties:
                          data:
                            description: The document itself. The command line sets
                              this.
                            format: byte
                            type: string
                          storedIn:
                            description: The names of the ConfigMaps that hold the
                              parts of the document. The operator sets this.
                            items:
                              type: string
                            type: array
                            x-kubernetes-list-type: atomic
                        type: object
                    required:
                    - table
                    type: object
                  rounding:
                    description: The rounding that was applied to each distance, if
                      any was set.
                    type: string
                  routeCount:
                    description: The number of routes. Each trip of a vehicle counts
                      as one.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  routes:
                    description: One entry for each trip. If a vehicle makes several,
                      they follow each other in the list.
                    items:
                      description: |-
                        Route is one trip of a vehicle from its depot, with one load. Its figures are those of a day on
                        which all its stops are made.
                      properties:
                        axles:
                          description: The loads on the axles at the start. It is
                            set if the vehicle's type has axles.
                          properties:
                            front:
                              description: The load on the front support.
                              type: number
                            offCentre:
                              description: |-
                                How far the cargo's centre of gravity is to the right of the middle of the floor. It is
                                negative to the left. It is only reported, and has no limit.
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
                                  before the break.
                                format: int32
                                maximum: 2147483647
                                minimum: 0
                                type: integer
                              duration:
                                description: How long the break lasts.
                                maxLength: 24
                                pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                                type: string
                              start:
                                description: When the break begins.
                                type: string
                            required:
                            - afterStops
                            - duration
                            - start
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        departure:
                          description: When the vehicle leaves the depot. It is set
                            if the plan has any times.
                          type: string
                        distance:
                          description: The distance from the start of the trip to
                            its end.
                          type: number
                        floorUse:
                          description: The share of the floor that pieces cover at
                            the start, from 0 to 1.
                          type: number
                        id:
                          description: The id of the vehicle. A route keeps its id
                            from one run to the next.
                          type: string
                        late:
                          description: |-
                            In a Dispatch, true if skipping the absent makes this route miss a window, the depot's hours
                            or the end of its shift, or drive farther than its vehicle may. That can happen where
                            skipping a stop is slower or longer than making it.
                          type: boolean
                        return:
                          description: When the vehicle is back. If its day ends at
                            the last stop, this is when it is done there.
                          type: string
                        stops:
                          description: The stops, in the order in which they are made.
                          items:
                            description: Stop is the visit to one customer.
                            properties:
                              arrival:
                                description: When the vehicle arrives. If the customer's
                                  window is not yet open, it waits.
                                type: string
                              axles:
                                description: |-
                                  The loads on the axles when the vehicle leaves this stop. It is set if the vehicle's type
                                  has axles.
                                properties:
                                  front:
                                    description: The load on the front support.
                                    type: number
                                  offCentre:
                                    description: |-
                                      How far the cargo's centre of gravity is to the right of the middle of the floor. It is
                                      negative to the left. It is only reported, and has no limit.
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
                                description: |-
                                  Where the customer's pieces stand on the floor. There is one entry for each piece that has a
                                  size.
                                items:
                                  description: Piece is where one piece stands on
                                    the floor.
                                  properties:
                                    fromFloor:
                                      description: How far above the floor the piece
                                        stands, if it is in a stack.
                                      type: number
                                    fromFront:
                                      description: The distance from the front wall,
                                        behind the cab, to the piece.
                                      type: number
                                    fromLeft:
                                      description: The distance from the left wall
                                        to the piece, as seen when looking towards
                                        the cab.
                                      type: number
                                    height:
                                      description: The piece's height. It is set if
                                        the piece may be stacked.
                                      type: number
                                    length:
                                      description: The piece's size along the vehicle,
                                        as it is placed.
                                      type: number
                                    name:
                                      description: The name of the piece's item.
                                      type: string
                                    pickup:
                                      description: True if the piece is picked up
                                        at this stop. It has this place from then
                                        on.
                                      type: boolean
                                    rotated:
                                      description: True if the piece is turned by
                                        90 degrees from how its item was given.
                                      type: boolean
                                    weight:
                                      description: The piece's weight. It is set if
                                        the vehicle's type has axles.
                                      type: number
                                    width:
                                      description: The piece's size across the vehicle,
                                        as it is placed.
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
                                description: How long the vehicle waits for the window
                                  to open, if it has to.
                                maxLength: 24
                                pattern: ^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$
                                type: string
                            required:
                            - customer
                            type: object
                          type: array
                          x-kubernetes-list-type: atomic
                        trip:
                          description: Which of the vehicle's trips this is, from
                            2 upwards. It is left out for the first.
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
                      The names of the ConfigMaps that hold the whole solution, as the parts of one gzipped JSON
                      document. It is set if the solution is too large for the status. The status then leaves out
                      the floor plans, and further detail if that is not enough.
                    items:
                      type: string
                    type: array
                    x-kubernetes-list-type: atomic
                  unserved:
                    description: The customers who are in no route, each with the
                      reason.
                    items:
                      description: Unserved is a customer who is in no route.
                      properties:
                        customer:
                          description: The customer's name.
                          type: string
                        message:
                          description: The reason in words, such as which piece, weight
                            or time passes which limit.
                          type: string
                        priority:
                          description: The customer's priority, if it has one.
                          format: int32
                          maximum: 100
                          minimum: 0
                          type: integer
                        reason:
                          description: |-
                            Why the customer is unserved. TooHeavy, TooLarge, OutOfReach and NotAllowed mean that no
                            vehicle could serve the customer, even with no other stop. NoRoomFound means only that the
                            search found no place: a longer search or a larger fleet may find one.
                          type: string
                      required:
                      - customer
                      - reason
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  unservedCount:
                    description: The number of customers who are in no route.
                    format: int32
                    maximum: 2147483647
                    minimum: 0
                    type: integer
                  valueOfPlanning:
                    description: |-
                      What is saved by planning for uncertainty. It is set if uncertainty.valueOfPlanning is, and
                      the two plans that it compares serve the same customers.
                    properties:
                      eev:
                        description: The expected cost of a plan that was made as
                          if everyone ordered every day.
                        type: number
                      hn:
                        description: The expected cost of this plan, which the literature
                          calls "here and now".
                        type: number
                      vss:
                        description: The saving, eev − hn, which the literature calls
                          the value of the stochastic solution.
                        type: number
                    required:
                    - eev
                    - hn
                    - vss
                    type: object
                  vehicleCount:
                    description: The number of vehicles that are used. It is set if
                      vehicles may make several trips.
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
