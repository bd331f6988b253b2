apiVersion: v2
name: stowroute
description: Plans delivery routes for floor-loaded freight, with a place for every piece
type: application
version: 0.1.0
appVersion: dev
