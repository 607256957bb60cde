foreach name : ['replay', 'large']
  executable(name, name + '.c', dependencies: engine)
endforeach
