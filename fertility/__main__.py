from fertility.cli import main

main()
