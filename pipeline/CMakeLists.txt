qwitness_component(report FOLDERS report USES core formats)
set(maps core map preprocess qrat lift io formats steps report)
qwitness_component(map_stages FOLDERS maps USES ${maps})
qwitness_component(pipeline FOLDERS .
  USES ${maps} circuit dependency proof check witness optimise engine qcdcl cegar portfolio certify validate_moves moves trace
  certificate map_stages)
