// JSX is a call of whatever module is named React, so this one renders to text.
module React = {
  type element = string
  type component<'props> = 'props => element
  external component: ('props => element) => component<'props> = "%identity"
  let string = text => text
  let array = elements => elements->Array.join("")
  let jsx = (component, props) => component(props)
  let jsxs = jsx
  let jsxKeyed = (component, props, ~key=?, ()) => component(props)
  type fragmentProps = {children?: element}
  let jsxFragment = props => props.children->Option.getOr("")
}

module ReactDOM = {
  type props = {id?: string, hidden?: bool, children?: string}
  let someElement = element => Some(element)
  let jsx = (tag, props) => {
    let id = props.id->Option.mapOr("", id => "#" ++ id)
    props.hidden == Some(true) ? "" : `<${tag}${id}>${props.children->Option.getOr("")}</${tag}>`
  }
  let jsxs = jsx
}

module Greeting = {
  @react.component
  let make = (~name, ~mark="!", ~title=?) =>
    <b id=?title> {React.string("Hello, " ++ name ++ mark)} </b>
}

module Card = {
  type props = {heading: string, children: React.element}
  let make = ({heading, children}) => <div id="card"> <h1> heading </h1> children </div>
}

let name = "Ada"
Console.log(<Greeting name />)
Console.log(<Card heading="Welcome"> <Greeting name="Ben" mark="?" title="guest" /> </Card>)
Console.log(<> <hr /> <p hidden=true> {"unseen"} </p> <br /> </>)

let props = {Card.heading: "Old", children: "text"}
Console.log(<Card {...props} heading="New" />)
Console.log(<ul> {["a", "b"]->Array.map(name => <Greeting key=name name />)->React.array} </ul>)
