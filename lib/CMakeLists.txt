qwitness_component(core FOLDERS core)
target_link_libraries(qwitness_core PUBLIC fmt::fmt-header-only Threads::Threads)

qwitness_component(circuit FOLDERS circuit USES core)
qwitness_component(prenex FOLDERS prenex USES core)
qwitness_component(families FOLDERS families USES core)
qwitness_component(sat FOLDERS sat USES core LINKS qwitness_dependency::cadical)
qwitness_component(gauge FOLDERS gauge USES core sat)

qwitness_component(validate FOLDERS validate USES core circuit)
qwitness_component(validate_cadical FOLDERS validate/cadical USES core circuit validate sat)

qwitness_component(dependency FOLDERS dependency USES core)
qwitness_component(proof FOLDERS proof USES core dependency)
qwitness_component(check FOLDERS check USES core dependency proof sat)

qwitness_component(witness FOLDERS witness USES core circuit)
qwitness_component(strategy FOLDERS strategy strategy/polarity USES core circuit dependency proof check witness)
qwitness_component(rup FOLDERS rup rup/polarity USES core circuit check witness strategy)

qwitness_component(map FOLDERS preprocess/map USES core)
qwitness_component(preprocess FOLDERS preprocess USES core map)
qwitness_component(qrat FOLDERS qrat USES core map)
qwitness_component(lift FOLDERS preprocess/lift USES core circuit witness map)

qwitness_component(engine FOLDERS engine USES core proof witness)
qwitness_component(qcdcl FOLDERS qcdcl qcdcl/state qcdcl/search qcdcl/learning qcdcl/encoding qcdcl/runs
  USES core dependency proof witness engine)
qwitness_component(definitions FOLDERS definitions USES core dependency sat)
qwitness_component(board FOLDERS board USES core circuit sat witness definitions)
qwitness_component(cegar FOLDERS cegar USES core circuit sat witness engine definitions board)
qwitness_component(synthesis FOLDERS synthesis USES core circuit sat witness engine definitions board)
qwitness_component(portfolio FOLDERS portfolio USES core proof engine qcdcl cegar synthesis)

qwitness_component(certify FOLDERS certify
  USES core circuit sat validate validate_cadical dependency proof check witness strategy rup map lift engine)
