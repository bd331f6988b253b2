# The generator adds a hash to each ConfigMap's name. This has kustomize add it
# wherever a plan or a dispatch refers to one.
nameReference:
- kind: ConfigMap
  fieldSpecs:
  - {kind: RoutingPlan, path: spec/instance/from/configMap}
  - {kind: RoutingPlan, path: spec/instance/from/continuedIn}
  - {kind: RoutingPlan, path: spec/instance/vehiclesFrom/configMap}
  - {kind: RoutingPlan, path: spec/instance/products/configMap}
  - {kind: RoutingPlan, path: spec/instance/places/configMap}
  - {kind: RoutingPlan, path: spec/instance/travel/distancesFrom/configMap}
  - {kind: RoutingPlan, path: spec/instance/travel/durationsFrom/configMap}
  - {kind: RoutingPlan, path: spec/uncertainty/history/from/configMap}
  - {kind: Dispatch, path: spec/orders/from/configMap}
  - {kind: Dispatch, path: spec/orders/from/continuedIn}
  - {kind: Dispatch, path: spec/orders/products/configMap}
  - {kind: Dispatch, path: spec/orders/places/configMap}
  - {kind: Dispatch, path: spec/orders/travel/distancesFrom/configMap}
  - {kind: Dispatch, path: spec/orders/travel/durationsFrom/configMap}
