qwitness_component(io SOURCES io/*.cpp USES core
  LINKS ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA qwitness_dependency::zstd)
qwitness_component(formats SOURCES *.cpp USES io circuit prenex)
qwitness_component(trace SOURCES trace/*.cpp USES formats proof)
qwitness_component(certificate SOURCES certificate/*.cpp USES formats)
