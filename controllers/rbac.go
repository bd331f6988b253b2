package controllers

// The operator may update ConfigMaps only because it cannot grant workers a
// right that it lacks.
//
// +kubebuilder:rbac:groups=routing.stowroute.dev,resources=routingplans;dispatches,verbs=get;list;watch
// +kubebuilder:rbac:groups=routing.stowroute.dev,resources=routingplans/status;dispatches/status,verbs=update
// +kubebuilder:rbac:groups=routing.stowroute.dev,resources=routingplans/finalizers,verbs=update
// +kubebuilder:rbac:groups=routing.stowroute.dev,resources=dispatches/finalizers,verbs=update
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;update;delete
// +kubebuilder:rbac:groups="",resources=serviceaccounts,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=pods,verbs=list;watch;delete
// +kubebuilder:rbac:groups="",resources=pods/status,verbs=patch
// +kubebuilder:rbac:groups="",resources=events;limitranges,verbs=list
// +kubebuilder:rbac:groups=kueue.x-k8s.io,resources=workloads,verbs=list
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=roles,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=rolebindings,verbs=get;list;watch;create;delete
